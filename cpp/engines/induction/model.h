#pragma once

#include "engines/induction/tester.h"

// A model is a Proof that still lacks its theorems. It has one lemma for each predicate.
namespace catabs::induction {

/// A model in which predicates are recursive functions, known to `tester`. Nothing if a test refutes it.
std::optional<Proof> functional_model(const Problem& problem, Tester& tester);

/// Formulas that hold together where the clause fails in the model. The parameters of lemmas stay free.
Terms violation_of(const Clause& clause, const Proof& model);

/// The functions that `roots` apply, directly or not, in their order.
std::vector<RecursiveFunction> functions_under(const Terms& roots,
                                               const std::vector<RecursiveFunction>& functions);

}  // namespace catabs::induction
