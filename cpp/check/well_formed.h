#pragma once

#include "evidence/evidence.h"

namespace catabs {

/// What is wrong with the form of a proof, or "". In a well-formed proof each function is defined once, each
/// formula speaks of its own variables only, and a theorem names none beyond its own group.
std::string check_well_formed(const Proof& proof);

}  // namespace catabs
