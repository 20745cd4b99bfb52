#pragma once

#include "chc/term.h"

namespace catabs {

/// An equivalent formula without the bound variables that don't occur or that an equation fixes, as in
/// "exists K. X = 2*K + 1". The quantifier itself if there are none.
Term without_fixed_variables(const Term& quantifier);

}  // namespace catabs
