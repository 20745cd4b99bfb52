#pragma once

#include "transform/reduction.h"

namespace catabs {

/// Finds values for a sketch that names the clause of each step. Nothing if there are none, as when the
/// sketch comes from an abstraction.
std::optional<Derivation> fill_in(const Problem& problem, const Sketch& sketch);

}  // namespace catabs
