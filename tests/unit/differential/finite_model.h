#pragma once

#include "chc/problem.h"

namespace catabs {

/// For each property of a problem that came from a RandomScript, whether it is violated. Tries all values,
/// and uses no engine and no solver.
std::vector<bool> violations(const Problem& problem);

}  // namespace catabs
