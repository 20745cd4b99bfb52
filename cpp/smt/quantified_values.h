#pragma once

#include "chc/substitution.h"
#include "smt/solver.h"

namespace catabs::smt {

/// As `evaluate`, but a quantifier has a value too if the solver proves that formula or its negation.
Term evaluate_quantified(const Term& term, const Substitution& values);

/// After Sat: the term's value. Under a quantifier the solver may define an array by a formula, which is no
/// value. That gives the array with the same cells near 0 and one far cell everywhere else, which is a guess.
Term value_or_guess(Solver& solver, const Term& term);

}  // namespace catabs::smt
