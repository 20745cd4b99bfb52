#pragma once

#include "chc/term.h"

namespace catabs {

/// False only if the constraints were shown to be unsatisfiable. To keep a clause is always sound, so this
/// makes only a brief effort.
bool may_hold(Terms constraints);

}  // namespace catabs
