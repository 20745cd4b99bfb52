#pragma once

#include "chc/term.h"

namespace catabs::induction {

/// Removes the variables that an equation such as `f(X) = [H|T]` determines, in favour of testers and
/// selectors. Neither a test nor a match would hit upon their values. The result follows from the literals.
Terms solve_patterns(Terms literals);

}  // namespace catabs::induction
