#pragma once

#include "transform/reduction.h"

namespace catabs {

/// Looks for a counterexample with the SMT solver, in ever larger derivation trees. Returns nothing when
/// there is none, or the solver gives up. It may run until poll_interrupt throws.
std::optional<Sketch> unroll_clauses(const Problem& problem, const std::function<void()>& on_round = {});

}  // namespace catabs
