#pragma once

#include "transform/define.h"

namespace catabs {

/// Fold (rule R4) on a clause that Define has seen. Gives one clause for each possible combination of the
/// cases of the unfolded catamorphisms.
std::vector<Clause> fold(OpenClause clause, const Definitions& definitions,
                         const Specifications& specifications, const Catalog& catalog);

}  // namespace catabs
