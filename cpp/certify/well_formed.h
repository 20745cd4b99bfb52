#pragma once

#include "chc/witness.h"

namespace catabs {

/// What is wrong with the form of a proof, or "". In a well-formed proof the measures are total functions,
/// and a lemma speaks of its own arguments and parameters only.
std::string check_well_formed(const Proof& proof);

}  // namespace catabs
