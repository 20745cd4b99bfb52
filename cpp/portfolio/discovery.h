#pragma once

#include "portfolio/prover.h"

namespace catabs {

/// Proof search over abstractions that the user didn't give. It begins with the least one, and lets spurious
/// counterexamples choose what to add. One on which the solver runs out of time is put off: first for the
/// same with bounds on the elements, then for others, and later it gets longer.
Finding refine_abstraction(const Prover& prover, bool with_invariants);

}  // namespace catabs
