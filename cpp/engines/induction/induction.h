#pragma once

#include "engines/interface/context.h"

namespace catabs {

/// Reads the predicates as recursive functions and proves the queries of the property by induction, finding
/// lemmas on the way. It publishes its theorems also when it fails.
Finding prove_by_induction(Context& context);

}  // namespace catabs
