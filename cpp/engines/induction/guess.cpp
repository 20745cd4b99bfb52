#include "engines/induction/guess.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/normalize.h"

namespace catabs::induction {

namespace {

Terms parameters_of(const Reading& reading) {
  Terms variables = variables_of({reading.claim});
  std::erase_if(variables,
                [&](const Term& variable) { return std::ranges::count(reading.arguments, variable) > 0; });
  return variables;
}

/// The variables that stand in the context where the parameter stands in the claim; else the parameter
/// itself.
Terms likely_values(const Term& parameter, const Term& claim, const Terms& context) {
  Terms values;
  if (occurs_in(parameter, conjunction(context))) values.push_back(parameter);
  for (const Term& pattern : calls_in({claim})) {
    for (const Term& application : calls_in(context)) {
      for (std::size_t i = 0; application.symbol() == pattern.symbol() && i < pattern.args().size(); ++i) {
        if (pattern[i] == parameter && application[i].is_variable()) values.push_back(application[i]);
      }
    }
  }
  return values.empty() ? Terms{parameter} : variables_of(values);
}

}  // namespace

Guess::Guess(const Problem& problem, const FunctionalProgram& program, Recursion recursion, Tester& tests)
    : tester(tests), components(components_from(problem, queried_predicates(problem))) {
  for (const Component& component : components) {
    for (const Predicate& predicate : component) {
      const Reading& given = program.readings.at(predicate);
      readings[predicate] = given.descends || recursion == Recursion::Any
                                ? given
                                : Reading{given.arguments, boolean(true), boolean(true)};
    }
  }
  for (const Clause& clause : problem.clauses) {
    if (std::optional<Clause> normal = normalize(clause)) {
      (normal->head ? clauses[normal->head->predicate] : queries).push_back(std::move(*normal));
    }
  }
  for (std::size_t next = 0; next < queries.size(); ++next) {
    if (!queries[next].constraints.empty() || queries[next].body.size() != 1) continue;
    const Atom denied = queries[next].body[0];
    if (variables_of(denied.args) != denied.args) continue;
    readings.at(denied.predicate).claim = boolean(false);
    for (Clause& clause : std::exchange(clauses[denied.predicate], {})) {
      clause.head.reset();
      queries.push_back(std::move(clause));
    }
  }
}

Term Guess::meaning(const Atom& atom) const { return readings.at(atom.predicate).said_of(atom.args); }

Terms Guess::violation(const Clause& clause) const {
  Terms parts = violation_of(clause, [&](const Atom& atom) { return meaning(atom); });
  Terms context = clause.constraints;
  if (clause.head) context.push_back(parts.back());
  for (const Atom& atom : clause.body) {
    if (parameters_of(readings.at(atom.predicate)).empty()) context.push_back(meaning(atom));
  }
  for (std::size_t i = 0; i < clause.body.size(); ++i) {
    Term& part = parts[clause.constraints.size() + i];
    const Reading& reading = readings.at(clause.body[i].predicate);
    // A parameter may be a variable of the clause too, so the atom's arguments go in last.
    Reading instance = reading;
    for (const Term& parameter : parameters_of(reading)) {
      Terms instances;
      for (const Term& value : likely_values(parameter, reading.claim, context))
        instances.push_back(substitute(instance.claim, {{parameter, value}}));
      instance.claim = conjunction(instances);
    }
    part = instance.said_of(clause.body[i].args);
  }
  return parts;
}

bool Guess::passes(const std::vector<Clause>& tested) const {
  return std::ranges::none_of(
      tested, [&](const Clause& clause) { return tester.can_hold_together(violation(clause)); });
}

std::vector<PredicateLemma> Guess::lemmas() const {
  std::vector<PredicateLemma> all;
  for (auto component = components.rbegin(); component != components.rend(); ++component) {
    for (const Predicate& predicate : *component) {
      const Reading& reading = readings.at(predicate);
      all.push_back(
          {predicate,
           {reading.arguments, parameters_of(reading), conjunction({reading.claim, reading.domain})}});
    }
  }
  return all;
}

}  // namespace catabs::induction
