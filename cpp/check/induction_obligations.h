#pragma once

#include "check/check_proof.h"

namespace catabs {

/// For a well-formed proof, what shows that its recursive functions are total and its theorems true.
/// Both rest on one well-founded order, and the hints only choose among formulas that may be assumed.
std::vector<Obligation> induction_obligations(const Proof& proof);

}  // namespace catabs
