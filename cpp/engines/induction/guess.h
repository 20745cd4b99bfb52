#pragma once

#include "analysis/functions.h"
#include "analysis/functions/tester.h"
#include "chc/dependencies.h"

namespace catabs::induction {

/// A model in the making, which starts from the readings of the predicates that a query reaches. Variables of
/// a claim other than the arguments are parameters: it holds for all their values.
struct Guess {
  /// Whether readings count whose recursion does not descend.
  enum class Recursion { Descending, Any };

  Guess(const Problem& problem, const FunctionalProgram& program, Recursion recursion, Tester& tests);

  Term meaning(const Atom& atom) const;
  /// Formulas that hold together where the clause fails. That of the head comes last.
  Terms violation(const Clause& clause) const;
  /// Whether no test shows that the readings violate one of the clauses.
  bool passes(const std::vector<Clause>& tested) const;
  std::vector<PredicateLemma> lemmas() const;

  Tester& tester;
  std::vector<Component> components;
  PredicateMap<std::vector<Clause>> clauses;  ///< Normalised, as the queries are.
  /// With the clauses of a predicate such as `ff`, of which a query only says that it has no atoms.
  std::vector<Clause> queries;
  PredicateMap<Reading> readings;
};

}  // namespace catabs::induction
