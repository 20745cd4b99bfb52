#pragma once

#include "engines/interface/context.h"

namespace catabs {

/// Proves a property with lemmas that runs of the program suggest; docs/runs.md says how.
Finding learn_from_runs(Context& context);

}  // namespace catabs
