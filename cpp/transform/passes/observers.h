#pragma once

#include "chc/clause.h"

namespace catabs {

/// An equivalent clause in which selectors and testers have moved inside each `ite`, and have met the
/// constructors there. With `reads`, so have the reads of arrays, through stores and constant arrays too.
Clause push_observers(const Clause& clause, bool reads);

}  // namespace catabs
