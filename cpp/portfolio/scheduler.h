#pragma once

#include "portfolio/attempt.h"
#include "portfolio/verify.h"

namespace catabs {

/// Runs the attempts in workers, taking turns where there are more than options.jobs, until each property
/// has a finding or no attempt left, or the thread's deadline passes. Fills in `properties`, `attempts` and
/// `known`. No process is left when this returns or throws.
Verification run_attempts(const Analysis& analysis, const std::vector<Attempt>& attempts,
                          const VerifyOptions& options);

}  // namespace catabs
