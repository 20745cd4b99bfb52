#pragma once

#include "evidence/evidence.h"

namespace catabs {

/// Replays a counterexample to `property` by plain evaluation; only quantifiers need a solver.
/// Returns what is wrong with it, or "".
std::string check_derivation(const Problem& problem, std::size_t property, const Derivation& derivation);

}  // namespace catabs
