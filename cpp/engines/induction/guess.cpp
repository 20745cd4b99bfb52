#include "engines/induction/guess.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/normalize.h"

namespace catabs::induction {

Guess::Guess(const Problem& problem, Tester& tests)
    : tester(tests), components(components_from(problem, queried_predicates(problem))) {
  for (const Component& component : components) {
    for (const Predicate& predicate : component) {
      readings[predicate] = {fresh_variables("X", predicate.sorts()), boolean(true), boolean(true)};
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

Term Guess::meaning(const Atom& atom) const {
  const Reading& reading = readings.at(atom.predicate);
  return substitute(conjunction({reading.domain, reading.claim}), bind(reading.arguments, atom.args));
}

bool Guess::passes(const std::vector<Clause>& tested) const {
  return std::none_of(tested.begin(), tested.end(), [&](const Clause& clause) {
    // Equations must be solved first, since random values would seldom satisfy them.
    const std::optional<Clause> normal =
        normalize({.constraints = violation_of(clause, [&](const Atom& atom) { return meaning(atom); })});
    return normal && tester.can_hold(conjunction(eliminate_local_variables(*normal).constraints));
  });
}

Terms violation_of(const Clause& clause, const std::function<Term(const Atom&)>& meaning) {
  Terms parts = clause.constraints;
  for (const Atom& atom : clause.body) parts.push_back(meaning(atom));
  if (clause.head) parts.push_back(negation(meaning(*clause.head)));
  return parts;
}

}  // namespace catabs::induction
