#pragma once

#include "chc/problem.h"
#include "support/diagnostic.h"

namespace catabs {

/// Whether it was proved that the predicate has exactly one tuple of outputs for all inputs of the mode.
bool is_total_function(const Problem& problem, const Mode& mode);

/// Proves Problem::totalities. Throws InputError, with the case that resists, for those that it cannot prove.
void require_totalities(const Problem& problem);

}  // namespace catabs
