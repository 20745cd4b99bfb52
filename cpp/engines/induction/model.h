#pragma once

#include "analysis/functions.h"
#include "analysis/functions/tester.h"

// A model is a Proof that still lacks its theorems. It has one lemma for each predicate.
namespace catabs::induction {

/// A model in which predicates are recursive functions, known to `tester`. Nothing if a test refutes it.
std::optional<Proof> functional_model(const Problem& problem, const FunctionalProgram& program,
                                      Tester& tester);

/// Formulas that hold together where the clause fails in the model. The parameters of lemmas stay free.
Terms violation_of(const Clause& clause, const Proof& model);

}  // namespace catabs::induction
