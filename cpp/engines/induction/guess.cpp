#include "engines/induction/guess.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/normalize.h"

namespace catabs::induction {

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

bool Guess::passes(const std::vector<Clause>& tested) const {
  return std::none_of(tested.begin(), tested.end(), [&](const Clause& clause) {
    return tester.can_hold_together(
        catabs::violation_of(clause, [&](const Atom& atom) { return meaning(atom); }));
  });
}

}  // namespace catabs::induction
