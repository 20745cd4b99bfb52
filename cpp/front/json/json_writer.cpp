#include "front/json/json_writer.h"

#include <nlohmann/json.hpp>

#include "chc/operators.h"
#include "chc/sharing.h"
#include "front/json/json_reader.h"
#include "support/interrupt.h"
#include "support/name_pool.h"

namespace catabs {
namespace {

/// Shallow enough for JSON tools that recurse or that limit the depth.
constexpr SharingRule kJsonSharing{24, 32, true};

template <class Items, class Convert>
Json array_of(const Items& items, Convert convert) {
  Json array = Json::array();
  for (const auto& item : items) array.push_back(convert(item));
  return array;
}

Json object(const char* key, Json value) {
  Json result;
  result[key] = std::move(value);
  return result;
}

/// Gives different variables different names.
class Variables {
 public:
  const std::string& name(const Term& variable) {
    const auto [entry, is_new] = names_.try_emplace(variable);
    if (is_new) entry->second = pool_.claim(variable.name().empty() ? "_" : variable.name());
    return entry->second;
  }

  Json declarations(const Terms& variables) {
    return array_of(variables, [&](const Term& variable) {
      Json declaration = object("name", name(variable));
      declaration["sort"] = json_sort(variable.sort());
      return declaration;
    });
  }

 private:
  NamePool pool_;
  TermMap<std::string> names_;
};

Json standalone(const Term& term, Variables& variables);

/// Encodes terms that share one "let" table.
class Encoder {
 public:
  /// Puts the table, if `roots` need one, into `owner`.
  Encoder(const Terms& roots, Variables& variables, Json& owner) : variables_(variables) {
    for (const Term& part : subterms_to_name(roots, kJsonSharing)) {
      Json entry = term(part);
      owner["let"].push_back(std::move(entry));
      references_.emplace(part, references_.size());
    }
  }

  Json terms(const Terms& parts) {
    return array_of(parts, [&](const Term& part) { return term(part); });
  }

  Json atom(const Atom& atom) { return applied(object("pred", atom.predicate.name()), atom.args); }

  Json atoms(const std::vector<Atom>& parts) {
    return array_of(parts, [&](const Atom& part) { return atom(part); });
  }

  Json term(const Term& term) {
    if (const auto found = references_.find(term); found != references_.end())
      return object("ref", found->second);
    switch (term.op()) {
      case Op::Variable:
        return object("var", variables_.name(term));
      case Op::True:
      case Op::False:
        return object("bool", term.is(Op::True));
      case Op::Number:
        return object(term.sort().is_int() ? "int" : "real", term.number().get_str());
      case Op::Bits:
        return sorted(object("bv", literal_text(term)), term);
      case Op::Text:
        return object("string", term.text());
      case Op::ConstArray:
        return sorted(object("const_array", this->term(term[0])), term);
      case Op::Construct:
        return value(term);
      case Op::Field:
      case Op::Is:
        return accessor(term);
      case Op::Apply:
        return applied(object("apply", term.symbol().name()), term.args());
      case Op::Exists:
      case Op::Forall:
        return quantifier(term);
      default:
        return operation(term);
    }
  }

 private:
  Json applied(Json node, const Terms& args) {
    node["args"] = terms(args);
    return node;
  }

  Json operation(const Term& term) {
    Json node = object("op", std::string(operator_name(term.op())));
    if (!term.indices().empty()) node["indices"] = term.indices();
    return applied(std::move(node), term.args());
  }

  static Json sorted(Json node, const Term& term) {
    node["sort"] = json_sort(term.sort());
    return node;
  }

  Json value(const Term& value) {
    const Sort sort = value.sort();
    if (sort.datatype_kind() == DatatypeKind::Pair) return object("pair", terms(value.args()));
    if (sort.datatype_kind() == DatatypeKind::User)
      return sorted(applied(object("ctor", sort.constructors()[value.constructor()].name), value.args()),
                    value);
    Terms elements;
    Term rest = value;
    for (; rest.is(Op::Construct) && !rest.args().empty() && !references_.contains(rest); rest = rest[1])
      elements.push_back(rest[0]);
    Json list = object("list", terms(elements));
    if (!rest.is(Op::Construct) || !rest.args().empty()) list["tail"] = term(rest);
    return sorted(std::move(list), value);
  }

  Json accessor(const Term& accessor) {
    const Constructor& constructor = accessor[0].sort().constructors()[accessor.constructor()];
    Json node = object(accessor.is(Op::Is) ? "is" : "field", constructor.name);
    node["arity"] = constructor.fields.size();
    if (accessor.is(Op::Field)) node["index"] = accessor.field();
    node["of"] = term(accessor[0]);
    return node;
  }

  Json quantifier(const Term& formula) {
    Json node = object(formula.is(Op::Exists) ? "exists" : "forall",
                       variables_.declarations({formula.args().begin(), formula.args().end() - 1}));
    node["body"] = standalone(formula.args().back(), variables_);
    return node;
  }

  Variables& variables_;
  TermMap<std::size_t> references_;
};

Json standalone(const Term& term, Variables& variables) {
  Json table;
  Json body = Encoder({term}, variables, table).term(term);
  if (table.is_null()) return body;
  table["in"] = std::move(body);
  return table;
}

Json json_datatype(Sort datatype) {
  Json node = object("sort", json_sort(datatype));
  node["constructors"] = array_of(datatype.constructors(), [](const Constructor& constructor) {
    Json entry = object("name", constructor.name);
    entry["fields"] = array_of(constructor.fields, [](const Field& field) {
      Json described = field.name.empty() ? Json() : object("name", field.name);
      described["sort"] = json_sort(field.sort);
      return described;
    });
    return entry;
  });
  return node;
}

Json json_predicate(const Predicate& predicate) {
  Json node = object("name", predicate.name());
  node["sorts"] = array_of(predicate.sorts(), json_sort);
  return node;
}

Json json_mode(const Mode& mode) {
  Json node = object("pred", mode.predicate.name());
  node["modes"] = array_of(mode.inputs, [](bool is_input) { return is_input ? "in" : "out"; });
  return node;
}

Json json_catamorphism(const Catamorphism& catamorphism) {
  std::vector<const char*> roles(catamorphism.predicate.arity(), "parameter");
  roles[catamorphism.subject] = "subject";
  for (const std::size_t position : catamorphism.results) roles[position] = "result";
  Json node = object("pred", catamorphism.predicate.name());
  node["roles"] = array_of(roles, [](const char* role) { return role; });
  return node;
}

/// An abstraction of a sort, or with an atom that of a predicate.
Json with_catas(Json node, const std::optional<Atom>& atom, const std::vector<Atom>& catas) {
  Variables variables;
  node["vars"] = variables.declarations(variables_of(Clause{atom, {}, catas}));
  Encoder encoder({}, variables, node);
  if (atom) node["atom"] = encoder.atom(*atom);
  node["catas"] = encoder.atoms(catas);
  return node;
}

}  // namespace

Json json_sort(Sort sort) {
  if (sort.kind() == SortKind::Array) return object("array", array_of(sort.arguments(), json_sort));
  if (sort.is_bit_vector()) return object("bv", sort.width());
  if (!sort.is_datatype()) return sort.name();
  if (sort.datatype_kind() == DatatypeKind::List) return object("list", json_sort(sort.arguments().front()));
  if (sort.datatype_kind() == DatatypeKind::Pair)
    return object("pair", array_of(sort.arguments(), json_sort));
  Json node = object("datatype", sort.name());
  if (!sort.arguments().empty()) node["args"] = array_of(sort.arguments(), json_sort);
  return node;
}

Json json_term(const Term& term) {
  Variables variables;
  return standalone(term, variables);
}

Json json_atom(const Atom& atom) {
  Variables variables;
  Json node = object("pred", atom.predicate.name());
  Json args = Encoder(atom.args, variables, node).terms(atom.args);
  node["args"] = std::move(args);
  return node;
}

Json json_clause(const Clause& clause) {
  poll_interrupt();
  Variables variables;
  Json node = object("vars", variables.declarations(variables_of(clause)));
  Encoder encoder(terms_of(clause), variables, node);
  node["head"] = clause.head ? encoder.atom(*clause.head) : Json();
  if (clause.is_query()) node["property"] = clause.property;
  node["constraints"] = encoder.terms(clause.constraints);
  node["body"] = encoder.atoms(clause.body);
  return node;
}

namespace {

/// The whole problem, with each clause given by `convert`.
Json document_of(const Problem& problem, const std::function<Json(const Clause&)>& convert) {
  Problem declared = declarations_of(problem);
  std::erase_if(declared.datatypes, [](Sort sort) { return sort.datatype_kind() != DatatypeKind::User; });
  Json document = object("format", kJsonFormat);
  document["version"] = kJsonVersion;
  document["datatypes"] = array_of(declared.datatypes, json_datatype);
  document["predicates"] = array_of(declared.predicates, json_predicate);
  document["properties"] =
      array_of(problem.properties, [](const Property& each) { return object("name", each.name); });
  document["modes"] = array_of(problem.modes, json_mode);
  document["catamorphisms"] = array_of(problem.catamorphisms, json_catamorphism);
  document["abstractions"] = array_of(problem.abstractions, [](const SortAbstraction& each) {
    return with_catas(object("sort", json_sort(each.sort)), std::nullopt, each.catas);
  });
  document["specifications"] = array_of(problem.specifications, [](const Specification& each) {
    return with_catas(Json(), each.atom, each.catas);
  });
  document["clauses"] = array_of(problem.clauses, convert);
  return document;
}

std::string compact(const Json& value) { return value.dump(-1, ' ', false, Json::error_handler_t::replace); }

}  // namespace

std::string write_json(const Problem& problem, const std::vector<std::string>& comments) {
  // Each clause becomes text at once, since its tree takes many times the memory.
  Json document = document_of(problem, [](const Clause& clause) { return compact(json_clause(clause)); });
  for (const std::string& line : comments) document["comments"].push_back(compact(Json(line)));
  std::string text;
  for (auto member = document.begin(); member != document.end(); ++member) {
    text += (text.empty() ? "{\n  \"" : ",\n  \"") + member.key() + "\": ";
    if (!member->is_array() || member->empty()) {
      text += compact(*member);
      continue;
    }
    const char* separator = "[\n    ";
    for (const Json& item : *member)
      text +=
          std::exchange(separator, ",\n    ") + (item.is_string() ? item.get<std::string>() : compact(item));
    text += "\n  ]";
  }
  return text + "\n}\n";
}

}  // namespace catabs
