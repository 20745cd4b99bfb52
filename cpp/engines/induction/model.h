#pragma once

#include "engines/induction/guess.h"
#include "engines/induction/library.h"

// Guesses that pass the tests of all clauses and queries. Their proofs are yet to be found.
namespace catabs::induction {

/// Predicates are recursive functions. If that is not enough, others get their lemma from the query.
std::optional<Guess> functional_model(const Problem& problem, const FunctionalProgram& program,
                                      Tester& tester);

/// A predicate whose recursion does not descend gets the laws that its runs obey, about what the queries
/// observe. The clauses then give the induction. Nothing if there is no such predicate.
std::optional<Guess> lawful_model(const Problem& problem, const FunctionalProgram& program,
                                  const Library& library, Tester& tester);

}  // namespace catabs::induction
