#include "analysis/structure.h"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/cases.h"
#include "chc/build.h"
#include "chc/normalize.h"
#include "front/prolog/writing/prolog_terms.h"
#include "support/diagnostic.h"

namespace catabs {
namespace {

InputError not_structural(const Scheme& scheme, const Place& place, const std::string& cause,
                          const std::string& hint) {
  return {place,
          fmt::format("catamorphism {} is not structural: {}", to_string(scheme.roles.predicate), cause),
          hint};
}

/// What the head of a clause says about the inputs of its rule.
struct HeadMatch {
  Substitution names;
  Terms conditions;

  /// False for a pattern that looks deeper into a recursive datatype.
  bool match(const Term& pattern, const Term& input) {
    if (pattern.is_variable() && names.emplace(pattern, input).second) return true;
    if (!pattern.is(Op::Construct)) {
      conditions.push_back(equal(pattern, input));
      return true;
    }
    if (is_recursive(pattern.sort())) return false;
    if (pattern.sort().constructors().size() > 1) {
      conditions.push_back(is_constructor(input, pattern.constructor()));
    }
    for (std::size_t i = 0; i < pattern.args().size(); ++i) {
      if (!match(pattern[i], select_field(input, pattern.constructor(), i))) return false;
    }
    return true;
  }
};

/// The clause in normal form; once for each constructor if its subject is not built by one.
std::vector<Clause> by_constructor(const Clause& source, std::size_t subject) {
  const std::optional<Clause> clause = normalize(source);
  if (!clause) return {};
  const Term& pattern = clause->head->args[subject];
  if (pattern.is(Op::Construct)) return {*clause};
  std::vector<Clause> found;
  for (std::size_t i = 0; i < pattern.sort().constructors().size(); ++i) {
    Clause instance = *clause;
    instance.head->args[subject] = construct_fresh(pattern.sort(), i);
    instance.constraints.push_back(equal(pattern, instance.head->args[subject]));
    if (auto normal = normalize(instance)) found.push_back(std::move(*normal));
  }
  return found;
}

}  // namespace

Scheme StructureReader::declare(const Catamorphism& roles, const std::vector<std::string>& names) const {
  const std::vector<Sort>& sorts = roles.predicate.sorts();
  for (std::size_t i = 0; i < sorts.size(); ++i) {
    if (i == roles.subject ? sorts[i].is_datatype() : sorts[i].is_basic()) continue;
    throw InputError(roles.place,
                     fmt::format("{} cannot be a catamorphism: argument {} has sort {}",
                                 to_string(roles.predicate), i + 1, to_string(sorts[i])),
                     "a catamorphism takes one datatype; its parameters and results have basic sorts");
  }
  Scheme scheme{roles};
  std::vector<Sort> inputs;
  for (std::size_t position : roles.parameters) {
    std::string name = "X";
    for (std::size_t clause : index_.defining(roles.predicate)) {
      const Term& written = problem_.clauses[clause].head->args[position];
      if (is_named_variable(written)) name = written.name();
    }
    scheme.parameters.push_back(fresh_variable(name, sorts[position]));
    inputs.push_back(sorts[position]);
  }
  inputs.push_back(sorts[roles.subject]);
  for (std::size_t i = 0; i < roles.results.size(); ++i) {
    scheme.functions.emplace_back(names[i], inputs, sorts[roles.results[i]]);
  }
  return scheme;
}

std::vector<Rule> StructureReader::rules_of(const Scheme& scheme, const PredicateMap<Scheme>& known) {
  std::vector<Rule> rules;
  for (std::size_t i = 0; i < scheme.subject_sort().constructors().size(); ++i) {
    rules.push_back({construct_fresh(scheme.subject_sort(), i).args()});
  }
  for (std::size_t position : index_.defining(scheme.roles.predicate)) {
    for (const Clause& clause : by_constructor(problem_.clauses[position], scheme.roles.subject)) {
      add_case(rename_apart(clause), scheme, known,
               rules[clause.head->args[scheme.roles.subject].constructor()]);
    }
  }
  return rules;
}

void StructureReader::add_case(const Clause& clause, const Scheme& scheme, const PredicateMap<Scheme>& known,
                               Rule& rule) {
  const Term& pattern = clause.head->args[scheme.roles.subject];
  const Terms& written = pattern.args();
  HeadMatch head;
  for (std::size_t i = 0; i < scheme.parameters.size(); ++i) {
    head.match(clause.head->args[scheme.roles.parameters[i]], scheme.parameters[i]);
  }
  for (std::size_t i = 0; i < written.size(); ++i) {
    if (rule.cases.empty() && is_named_variable(written[i])) rule.fields[i] = fresh_copy(written[i]);
    if (head.match(written[i], rule.fields[i])) continue;
    throw not_structural(
        scheme, clause.place,
        fmt::format("the pattern {} looks at more than one constructor", prolog_term(pattern)),
        "match one constructor, and ask another catamorphism about its fields");
  }

  Case found{head.conditions, scheme.roles.results_of(*clause.head), variables_of(clause), clause.place};
  found.conditions.insert(found.conditions.end(), clause.constraints.begin(), clause.constraints.end());
  for (const Atom& atom : clause.body) {
    const auto callee = known.find(atom.predicate);
    if (callee == known.end()) {
      const auto flaw = helpers_.inline_call(atom, found);
      if (!flaw) continue;
      throw not_structural(
          scheme, clause.place,
          fmt::format("it calls {}, which is not a declared catamorphism, and {}", to_string(atom.predicate),
                      *flaw),
          "it may call catamorphisms, declared by ':- cata', and non-recursive predicates on basic sorts");
    }
    const Catamorphism& roles = callee->second.roles;
    const auto field = std::find(written.begin(), written.end(), atom.args[roles.subject]);
    if (field == written.end()) {
      PrologWriter writer;
      const std::string matched = writer.term(pattern);
      throw not_structural(scheme, clause.place,
                           fmt::format("the call {} is not on a field of {}", writer.atom(atom), matched),
                           "call catamorphisms only on the direct parts of the matched value");
    }
    for (std::size_t i = 0; i < roles.results.size(); ++i) {
      const Term result = apply_function(callee->second.functions[i], roles.parameters_of(atom),
                                         rule.fields[field - written.begin()]);
      found.conditions.push_back(equal(atom.args[roles.results[i]], result));
    }
  }
  found.conditions = substitute(found.conditions, head.names);
  found.values = substitute(found.values, head.names);
  if (auto solved = solve_locals(std::move(found))) rule.cases.push_back(std::move(*solved));
}

}  // namespace catabs
