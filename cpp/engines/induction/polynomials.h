#pragma once

#include "analysis/functions.h"
#include "analysis/functions/tester.h"

namespace catabs::induction {

/// Proves a problem over Peano numbers alone in integer arithmetic, if each predicate is a disequality or a
/// polynomial that is linear in each input. It doesn't matter how the predicates recur.
std::optional<Proof> prove_by_polynomials(const Problem& problem, const FunctionalProgram& program,
                                          Tester& tester);

}  // namespace catabs::induction
