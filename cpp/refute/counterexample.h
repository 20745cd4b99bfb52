#pragma once

#include "chc/witness.h"

// Each of these may run until poll_interrupt throws.
namespace catabs {

/// Searches for a small counterexample. Returns nothing when it has no more to try.
std::optional<Derivation> search_counterexample(const Problem& problem, std::size_t property);

/// Builds a counterexample around the ground atoms that a solver claims one goes through. They come in any
/// order, may be wrong, and may omit whole predicates. Returns nothing if they lead nowhere.
std::optional<Derivation> complete_counterexample(const Problem& problem, std::size_t property,
                                                  const std::vector<Atom>& claimed);

}  // namespace catabs
