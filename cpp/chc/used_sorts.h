#pragma once

#include "chc/problem.h"

namespace catabs {

/// Whether a predicate, a field or a term of the problem has a sort of this kind, also inside another.
bool uses_sort(const Problem& problem, SortKind kind);

}  // namespace catabs
