#pragma once

#include "chc/substitution.h"

namespace catabs {

/// The value of `term` when its variables have the given values. Null if it depends on a variable without
/// a value, on a quantifier or function, or on what SMT-LIB leaves open: division by zero, or a selector
/// of another constructor. Array values are stores on a constant array.
Term evaluate(const Term& term, const Substitution& values = {});

/// The value of one operator whose arguments are all values, or null as above.
Term evaluate_operator(const Term& term);

}  // namespace catabs
