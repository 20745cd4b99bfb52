#pragma once

#include "induction/tester.h"

namespace catabs::induction {

/// Guesses a model of the clauses in which predicates are recursive functions: a Proof that still lacks its
/// theorems. It has passed tests, and its functions are known to `tester`. Nothing if a query fails the tests.
std::optional<Proof> guess_model(const Problem& problem, Tester& tester);

/// Formulas that hold together exactly where the clause fails in the model, which has one lemma for each predicate.
Terms violation_of(const Clause& clause, const Proof& model);

/// The functions of the model that `roots` apply, directly or not, in their order.
std::vector<RecursiveFunction> functions_under(const Terms& roots, const std::vector<RecursiveFunction>& functions);

}  // namespace catabs::induction
