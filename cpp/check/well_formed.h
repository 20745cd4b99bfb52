#pragma once

#include "evidence/evidence.h"

namespace catabs {

/// What is wrong with the form of a proof, or "". In a well-formed proof the measures are total functions,
/// and a lemma speaks of its own arguments and parameters only. Recursive functions and theorems use only
/// earlier ones and themselves; whether those uses descend is left to check/induction_obligations.h.
std::string check_well_formed(const Proof& proof);

}  // namespace catabs
