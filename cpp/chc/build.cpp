#include "chc/build.h"

#include <algorithm>
#include <stdexcept>
#include <unordered_map>

#include "chc/operators.h"

namespace catabs {
namespace {

void require(bool well_sorted, const Terms& args) {
  if (well_sorted) return;
  std::string message = "ill-sorted term with arguments";
  for (const Term& arg : args) message += " " + debug_string(arg) + ":" + to_string(arg.sort());
  throw std::logic_error(message);
}

Term associate(Op op, const Terms& parts, const Term& neutral) {
  Terms kept;
  std::copy_if(parts.begin(), parts.end(), std::back_inserter(kept),
               [&](const Term& part) { return part != neutral; });
  if (kept.empty()) return neutral;
  return kept.size() == 1 ? kept[0] : make(op, std::move(kept));
}

/// Null until the datatypes in `sort` have an entry in `known`.
Term default_from(Sort sort, const std::unordered_map<Sort, Term>& known) {
  if (sort.is_bool()) return boolean(false);
  if (sort.is_numeric()) return number(0, sort);
  if (sort.is_bit_vector()) return bit_vector(0, sort.width());
  if (sort.is_string()) return string_value("");
  if (sort.is_datatype()) return known.contains(sort) ? known.at(sort) : Term();
  const Term element = default_from(sort.arguments()[1], known);
  return element ? const_array(sort, element) : Term();
}

}  // namespace

Term fresh_variable(const std::string& name, Sort sort) {
  return Term::intern(Op::Variable, sort, {}, {.name = &name});
}

Term fresh_copy(const Term& variable) { return fresh_variable(variable.name(), variable.sort()); }

Terms fresh_variables(const std::string& name, const std::vector<Sort>& sorts) {
  Terms variables;
  variables.reserve(sorts.size());
  for (const Sort sort : sorts) variables.push_back(fresh_variable(name, sort));
  return variables;
}

Term boolean(bool value) {
  static const Term truth = Term::intern(Op::True, Sort::boolean(), {}, {});
  static const Term falsity = Term::intern(Op::False, Sort::boolean(), {}, {});
  return value ? truth : falsity;
}

Term integer(const mpz_class& value) { return number(value, Sort::integer()); }

Term number(const mpq_class& value, Sort sort) {
  mpq_class canonical = value;
  canonical.canonicalize();
  require(sort.is_numeric() && (!sort.is_int() || canonical.get_den() == 1), {});
  return Term::intern(Op::Number, sort, {}, {.number = &canonical});
}

Term bit_vector(const mpz_class& value, std::size_t width) {
  mpq_class reduced;
  mpz_fdiv_r_2exp(reduced.get_num_mpz_t(), value.get_mpz_t(), width);
  return Term::intern(Op::Bits, Sort::bit_vector(width), {}, {.number = &reduced});
}

Term string_value(const std::string& text) {
  require(is_string_value(text), {});
  return Term::intern(Op::Text, Sort::string(), {}, {.name = &text});
}

Term make(Op op, Terms args, const Indices& indices) {
  require(!find_misuse(op, args, indices), args);
  const Sort sort = result_sort(op, args, indices);
  return Term::intern(
      op, sort, std::move(args),
      {.constructor = indices.empty() ? 0 : indices[0], .field = indices.size() < 2 ? 0 : indices[1]});
}

Term const_array(Sort array, Term element) {
  require(array.kind() == SortKind::Array && array.arguments()[1] == element.sort(), {element});
  return Term::intern(Op::ConstArray, array, {std::move(element)}, {});
}

Term construct(Sort datatype, std::size_t constructor, Terms fields) {
  const std::vector<Field>& declared = datatype.constructors().at(constructor).fields;
  require(std::equal(declared.begin(), declared.end(), fields.begin(), fields.end(),
                     [](const Field& field, const Term& value) { return field.sort == value.sort(); }),
          fields);
  return Term::intern(Op::Construct, datatype, std::move(fields), {.constructor = constructor});
}

Term construct_fresh(Sort datatype, std::size_t constructor) {
  const bool is_list = datatype.datatype_kind() == DatatypeKind::List;
  Terms fields;
  for (const Field& field : datatype.constructors().at(constructor).fields) {
    const char* name = is_list ? (fields.empty() ? "H" : "T") : (field.sort.is_datatype() ? "T" : "V");
    fields.push_back(fresh_variable(name, field.sort));
  }
  return construct(datatype, constructor, std::move(fields));
}

Term select_field(Term value, std::size_t constructor, std::size_t field) {
  const Sort sort = value.sort().constructors().at(constructor).fields.at(field).sort;
  return Term::intern(Op::Field, sort, {std::move(value)}, {.constructor = constructor, .field = field});
}

Term is_constructor(Term value, std::size_t constructor) {
  require(constructor < value.sort().constructors().size(), {value});
  return Term::intern(Op::Is, Sort::boolean(), {std::move(value)}, {.constructor = constructor});
}

Term call(const Symbol& function, Terms args) {
  require(std::equal(args.begin(), args.end(), function.sorts().begin(), function.sorts().end(),
                     [](const Term& arg, Sort sort) { return arg.sort() == sort; }),
          args);
  return Term::intern(Op::Apply, function.result(), std::move(args), {.symbol = &function});
}

Term quantify(Op quantifier, Terms variables, Term body) {
  if (variables.empty()) return body;
  require(body.sort().is_bool() && std::all_of(variables.begin(), variables.end(),
                                               [](const Term& bound) { return bound.is_variable(); }),
          variables);
  variables.push_back(std::move(body));
  return Term::intern(quantifier, Sort::boolean(), std::move(variables), {});
}

Term conjunction(const Terms& parts) { return associate(Op::And, parts, boolean(true)); }
Term disjunction(const Terms& parts) { return associate(Op::Or, parts, boolean(false)); }
Term sum(const Terms& parts, Sort sort) { return associate(Op::Add, parts, number(0, sort)); }

Term negation(const Term& formula) {
  if (formula.is(Op::Not)) return formula[0];
  if (formula.is(Op::True) || formula.is(Op::False)) return boolean(formula.is(Op::False));
  return make(Op::Not, {formula});
}

Term implies(Term premise, Term conclusion) {
  return make(Op::Implies, {std::move(premise), std::move(conclusion)});
}

Term equal(Term left, Term right) { return make(Op::Eq, {std::move(left), std::move(right)}); }

Term ite(Term condition, Term then_value, Term else_value) {
  return make(Op::Ite, {std::move(condition), std::move(then_value), std::move(else_value)});
}

Term default_value(Sort sort) {
  const std::vector<Sort> datatypes = datatypes_within({sort});
  std::unordered_map<Sort, Term> known;
  // Each round finds the values that are one level deeper.
  for (bool grew = true; grew && !default_from(sort, known);) {
    std::unordered_map<Sort, Term> found;
    for (const Sort datatype : datatypes) {
      for (std::size_t index = 0; index < datatype.constructors().size() && !known.contains(datatype);
           ++index) {
        Terms fields;
        for (const Field& field : datatype.constructors()[index].fields) {
          fields.push_back(default_from(field.sort, known));
        }
        if (std::count(fields.begin(), fields.end(), Term()) > 0) continue;
        Term& best = found[datatype];
        if (!best || fields.size() < best.args().size()) best = construct(datatype, index, fields);
      }
    }
    grew = !found.empty();
    known.merge(found);
  }
  return default_from(sort, known);
}

}  // namespace catabs
