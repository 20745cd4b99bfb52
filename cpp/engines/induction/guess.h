#pragma once

#include "chc/dependencies.h"
#include "engines/induction/rules.h"
#include "engines/induction/tester.h"

namespace catabs::induction {

/// A model in the making. At first every predicate is read as `true`.
struct Guess {
  Guess(const Problem& problem, Tester& tests);

  Term meaning(const Atom& atom) const;
  /// Whether no test shows that the readings violate one of the clauses.
  bool passes(const std::vector<Clause>& tested) const;

  Tester& tester;
  std::vector<Component> components;
  PredicateMap<std::vector<Clause>> clauses;  ///< Normalised, as the queries are.
  /// With the clauses of a predicate such as `ff`, of which a query only says that it has no atoms.
  std::vector<Clause> queries;
  PredicateMap<Reading> readings;
  std::vector<RecursiveFunction> functions;
};

/// Formulas that hold together exactly where the clause fails.
Terms violation_of(const Clause& clause, const std::function<Term(const Atom&)>& meaning);

}  // namespace catabs::induction
