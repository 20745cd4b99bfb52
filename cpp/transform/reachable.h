#pragma once

#include "chc/problem.h"

namespace catabs {

/// Removes the predicates that no query reaches, with their clauses.
void drop_unreachable(Problem& problem);

}  // namespace catabs
