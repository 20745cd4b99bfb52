#include "front/json/json_reader.h"

#include <fmt/core.h>

#include <algorithm>

#include "front/common/input_errors.h"
#include "front/json/json_terms.h"
#include "support/characters.h"
#include "support/words.h"

namespace catabs {
namespace {

/// The position of the string among `words`.
std::size_t one_of(const JsonNode& node, std::initializer_list<std::string_view> words) {
  const auto* found = std::find(words.begin(), words.end(), node.string());
  if (found != words.end()) return static_cast<std::size_t>(found - words.begin());
  std::string choices;
  for (const std::string_view word : words) choices += (choices.empty() ? "" : " or ") + mention(word);
  node.fail("expected " + choices);
}

void check_header(const JsonNode& document) {
  const JsonNode* format = document.kind == JsonNode::Kind::Object ? document.find("format") : nullptr;
  if (format == nullptr || format->text != kJsonFormat) {
    (format != nullptr ? *format : document)
        .fail("this JSON is not a catabs problem",
              fmt::format(R"(a problem is an object with "format": "{}")", kJsonFormat));
  }
  const JsonNode& version = document.at("version");
  if (version.kind != JsonNode::Kind::Number || version.text != std::to_string(kJsonVersion))
    version.fail("unsupported version of the format",
                 fmt::format("this catabs reads version {}", kJsonVersion));
  document.allow({"$schema", "format", "version", "comments", "datatypes", "predicates", "properties",
                  "clauses", "modes", "catamorphisms", "abstractions", "specifications"});
  if (const JsonNode* schema = document.find("$schema")) schema->string();
  for (const JsonNode& line : document.list("comments")) line.string();
}

class ProblemReader {
 public:
  explicit ProblemReader(const JsonNode& document) : document_(document) {}

  /// Each stage needs the declarations before it to be whole.
  Problem read() {
    for_each("datatypes", [&](const JsonNode& entry) { sorts_.declare(entry); });
    mistakes_.throw_if_any();
    for_each("datatypes", [&](const JsonNode& entry) { sorts_.define(entry); });
    mistakes_.throw_if_any();
    sorts_.check();
    for_each("predicates", [&](const JsonNode& entry) { add_predicate(entry); });
    for_each("properties", [&](const JsonNode& entry) { add_property(entry); });
    mistakes_.throw_if_any();
    for_each("modes", [&](const JsonNode& entry) { add_mode(entry); });
    if (for_each("catamorphisms", [&](const JsonNode& entry) { add_catamorphism(entry); })) {
      for_each("abstractions", [&](const JsonNode& entry) { add_abstraction(entry); });
      for_each("specifications", [&](const JsonNode& entry) { add_specification(entry); });
    }
    document_.at("clauses");
    for_each("clauses", [&](const JsonNode& entry) { add_clause(entry); });
    mistakes_.throw_if_any();
    problem_.datatypes = sorts_.declared();
    declare_used_symbols(problem_);
    return std::move(problem_);
  }

 private:
  /// Whether all entries were fine.
  bool for_each(const char* section, const std::function<void(const JsonNode&)>& add) {
    bool fine = true;
    for (const JsonNode& entry : document_.list(section))
      fine = mistakes_.attempt(entry.place(), [&] { add(entry); }) && fine;
    return fine;
  }

  void add_predicate(const JsonNode& entry) {
    entry.allow({"name", "sorts"});
    std::vector<Sort> sorts;
    for (const JsonNode& sort : entry.list("sorts")) sorts.push_back(sorts_.read(sort));
    const Predicate predicate(entry.at("name").string(), std::move(sorts));
    if (!predicates_.emplace(indicator(predicate.name(), predicate.arity()), predicate).second)
      entry.fail(fmt::format("the predicate {} is declared already", mention(to_string(predicate))));
    problem_.predicates.push_back(predicate);
  }

  void add_property(const JsonNode& entry) {
    entry.allow({"name"});
    problem_.properties.push_back({entry.at("name").string(), entry.place()});
  }

  const Predicate& predicate(const JsonNode& name, std::size_t arity) {
    const std::string key = indicator(name.string(), arity);
    if (const auto found = predicates_.find(key); found != predicates_.end()) return found->second;
    const std::string message = "unknown predicate " + mention(key);
    if (!unknown_.insert(key).second) throw FollowUpError(name.place(), message);
    name.fail(message, R"(declare it under "predicates")");
  }

  Atom atom(const JsonNode& node, JsonTerms& terms) {
    node.allow({"pred", "args"});
    const std::vector<JsonNode>& args = node.list("args");
    Atom atom{predicate(node.at("pred"), args.size()), {}};
    for (const Sort sort : atom.predicate.sorts())
      atom.args.push_back(terms.read(args[atom.args.size()], sort));
    return atom;
  }

  void add_clause(const JsonNode& entry) {
    const bool is_query = entry.at("head").kind == JsonNode::Kind::Null;
    entry.allow({"vars", "let", "head", "property", "constraints", "body"});
    if (!is_query && entry.find("property") != nullptr)
      entry.at("property").fail("only a query, whose head is null, has a property");
    JsonTerms terms(entry, sorts_);
    Clause clause{.place = entry.place()};
    if (is_query) {
      clause.property = entry.at("property").index(problem_.properties.size(), "property");
    } else {
      clause.head = atom(entry.at("head"), terms);
    }
    for (const JsonNode& node : entry.list("constraints"))
      clause.constraints.push_back(terms.read(node, Sort::boolean()));
    for (const JsonNode& node : entry.list("body")) clause.body.push_back(atom(node, terms));
    problem_.clauses.push_back(std::move(clause));
  }

  void add_mode(const JsonNode& entry) {
    entry.allow({"pred", "modes"});
    Mode mode{predicate(entry.at("pred"), entry.at("modes").array().size()), {}};
    for (const JsonNode& word : entry.at("modes").items)
      mode.inputs.push_back(one_of(word, {"in", "out"}) == 0);
    if (!inputs_.emplace(mode.predicate, mode.inputs).second) entry.fail("this predicate has a mode already");
    problem_.modes.push_back(std::move(mode));
  }

  void add_catamorphism(const JsonNode& entry) {
    entry.allow({"pred", "roles"});
    const JsonNode& roles = entry.at("roles");
    Catamorphism cata{.predicate = predicate(entry.at("pred"), roles.array().size()), .place = entry.place()};
    const auto mode = inputs_.find(cata.predicate);
    std::vector<std::size_t> subjects;
    for (std::size_t i = 0; i < roles.items.size(); ++i) {
      const std::size_t role = one_of(roles.items[i], {"subject", "parameter", "result"});
      (role == 0 ? subjects : role == 1 ? cata.parameters : cata.results).push_back(i);
      if (mode != inputs_.end() && mode->second[i] == (role == 2))
        roles.items[i].fail("this role contradicts the mode of the predicate",
                            "results are out, and the rest is in");
    }
    if (subjects.size() != 1 || !cata.predicate.sorts()[subjects.front()].is_datatype())
      roles.fail("a catamorphism has exactly one subject, which is a datatype");
    cata.subject = subjects.front();
    if (!catamorphisms_.emplace(cata.predicate, cata).second)
      entry.fail("this predicate is a catamorphism already");
    problem_.catamorphisms.push_back(std::move(cata));
  }

  /// Counts in `uses` how often each variable occurs.
  Atom flat_atom(const JsonNode& node, JsonTerms& terms, TermMap<std::size_t>& uses) {
    Atom result = atom(node, terms);
    for (const Term& arg : result.args) {
      if (!arg.is_variable()) node.fail("the arguments in an abstraction must be variables");
      ++uses[arg];
    }
    return result;
  }

  std::vector<Atom> catas(const JsonNode& entry, JsonTerms& terms, TermMap<std::size_t> uses) {
    const std::vector<JsonNode>& nodes = entry.at("catas").array();
    std::vector<Atom> atoms;
    for (const JsonNode& node : nodes) {
      atoms.push_back(flat_atom(node, terms, uses));
      if (!catamorphisms_.contains(atoms.back().predicate))
        node.fail(fmt::format(R"({} is not listed under "catamorphisms")",
                              mention(to_string(atoms.back().predicate))));
    }
    for (std::size_t i = 0; i < atoms.size(); ++i) {
      for (const std::size_t result : catamorphisms_.at(atoms[i].predicate).results)
        if (uses[atoms[i].args[result]] > 1)
          nodes[i].fail("each result must be a variable that occurs nowhere else");
    }
    return atoms;
  }

  const Term& subject_of(const Atom& cata) const {
    return cata.args[catamorphisms_.at(cata.predicate).subject];
  }

  void add_abstraction(const JsonNode& entry) {
    entry.allow({"sort", "vars", "catas"});
    JsonTerms terms(entry, sorts_);
    SortAbstraction abstraction{sorts_.read(entry.at("sort")), catas(entry, terms, {}), entry.place()};
    if (!abstraction.sort.is_datatype()) entry.at("sort").fail("only a datatype has an abstraction");
    if (!abstracted_.insert(abstraction.sort).second) entry.fail("this sort has an abstraction already");
    for (const Atom& cata : abstraction.catas) {
      if (subject_of(cata) != subject_of(abstraction.catas.front()) ||
          subject_of(cata).sort() != abstraction.sort)
        entry.at("catas").fail("these must all fold the same variable, of sort " +
                               to_string(abstraction.sort));
    }
    problem_.abstractions.push_back(std::move(abstraction));
  }

  void add_specification(const JsonNode& entry) {
    entry.allow({"vars", "atom", "catas"});
    JsonTerms terms(entry, sorts_);
    TermMap<std::size_t> arguments;
    Specification specification{flat_atom(entry.at("atom"), terms, arguments), {}, entry.place()};
    if (arguments.size() != specification.atom.args.size())
      entry.at("atom").fail("the arguments must be distinct variables");
    specification.catas = catas(entry, terms, arguments);
    for (const Atom& cata : specification.catas)
      if (!arguments.contains(subject_of(cata)))
        entry.at("catas").fail("each of these must fold an argument of the atom");
    problem_.specifications.push_back(std::move(specification));
  }

  const JsonNode& document_;
  JsonSorts sorts_;
  MistakeList mistakes_;
  Problem problem_;
  std::unordered_map<std::string, Predicate> predicates_;  ///< By "name/arity".
  std::unordered_set<std::string> unknown_;
  PredicateMap<std::vector<bool>> inputs_;
  PredicateMap<Catamorphism> catamorphisms_;
  std::unordered_set<Sort> abstracted_;
};

}  // namespace

Problem read_json(const std::shared_ptr<const SourceFile>& file) {
  const JsonNode document = parse_json(file);
  check_header(document);
  return ProblemReader(document).read();
}

}  // namespace catabs
