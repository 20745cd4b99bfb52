#pragma once

#include "analysis/catalog.h"

namespace catabs {

/// Proves what the meaning of a problem rests on: that its catamorphisms are such, and its totalities hold.
/// No verdict and no translation is given without it. Throws InputError.
Catalog prove_assumptions(const Problem& problem);

}  // namespace catabs
