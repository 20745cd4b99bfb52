#pragma once

#include "engines/encodings/steps.h"

namespace catabs {

/// Proof search over abstractions that the user didn't give. It begins with the least one, and lets spurious
/// counterexamples choose what to add. One on which the solver runs out of time is put off: first for the
/// same with bounds on the elements, then for others, and later it gets longer.
Finding refine_with_invariants(Context& context);
Finding refine_without_invariants(Context& context);

}  // namespace catabs
