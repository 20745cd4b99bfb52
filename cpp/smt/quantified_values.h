#pragma once

#include "chc/substitution.h"

namespace catabs::smt {

/// As `evaluate`, but a quantifier has a value too if the solver proves that formula or its negation.
Term evaluate_quantified(const Term& term, const Substitution& values);

}  // namespace catabs::smt
