#pragma once

#include "transform/reduction.h"

namespace catabs {

/// Replaces each bit-vector by its value, as chc/integer_encoder.h does. Proofs carry over, and so do
/// counterexamples unless they go through an operator that has no linear form.
Reduction bit_vectors_as_integers(const Problem& problem);

}  // namespace catabs
