#pragma once

#include "chc/term.h"

namespace catabs {

/// One step of `simplify`, for a term whose arguments are simplified already.
Term simplify_root(const Term& term);

}  // namespace catabs
