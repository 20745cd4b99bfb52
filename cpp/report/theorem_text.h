#pragma once

#include "evidence/evidence.h"

namespace catabs {

/// The functions, lemmas and theorems of a checked proof, as lines of Prolog comments. Empty for a proof in
/// which contracts say all.
std::string theorem_text(const Proof& proof);

}  // namespace catabs
