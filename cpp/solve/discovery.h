#pragma once

#include "solve/prover.h"

// Proof search over abstractions that the user didn't give.
namespace catabs {

/// Begins with the least abstraction and lets spurious counterexamples choose what to add. When the solver
/// runs out of its time instead, adds the catamorphisms about order, then gives it longer.
Finding refine_abstraction(const Prover& prover);

/// Looks for invariants under a few abstractions that often suffice, without a CHC solver.
Finding try_usual_abstractions(const Prover& prover);

}  // namespace catabs
