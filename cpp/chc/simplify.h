#pragma once

#include "chc/traversal.h"

namespace catabs {

/// An equivalent term after cheap local rules: constants are folded, neutral parts dropped, and
/// equalities, testers and selectors on constructors resolved. Otherwise it stays as it was written.
Term simplify(const Term& term);

/// The same for many terms.
Rewriter simplifier();

}  // namespace catabs
