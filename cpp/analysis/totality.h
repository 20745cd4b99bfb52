#pragma once

#include "analysis/analysis.h"

namespace catabs {

/// Proves Problem::totalities. Throws InputError, with the case that resists, for those that it cannot prove.
void require_totalities(const Analysis& analysis);

}  // namespace catabs
