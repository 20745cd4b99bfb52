#pragma once

#include "chc/term.h"

namespace catabs {

/// Removes the variables that an equation such as `f(X) = [H|T]` determines, in favour of testers and
/// selectors. Neither a test nor a match would hit upon their values. The result follows from the literals.
Terms solve_patterns(Terms literals);

/// The number of symbols in the largest of the terms, written out. It stops growing at a billion.
std::size_t tree_size(const Terms& terms);

}  // namespace catabs
