#pragma once

#include "analysis/catalog.h"
#include "portfolio/verify.h"

namespace catabs {

/// The attempts to make on one property, most promising first. They refer to the arguments.
std::vector<Attempt> plan_attempts(const Problem& problem, const Catalog& catalog, std::size_t property,
                                   const VerifyOptions& options);

}  // namespace catabs
