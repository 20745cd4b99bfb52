#pragma once

#include "evidence/evidence.h"

namespace catabs {

/// The functions, lemmas and theorems of a checked proof by induction, as lines of Prolog comments: no
/// directive can state them. Empty for a proof without recursive functions.
std::string theorem_text(const Proof& proof);

}  // namespace catabs
