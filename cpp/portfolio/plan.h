#pragma once

#include "portfolio/attempt.h"

namespace catabs {

/// The names that VerifyOptions::engines takes, in the order of the plan.
std::vector<std::string> engine_names();

/// The attempts to make on all properties. Throws InputError for an engine that doesn't exist.
std::vector<Attempt> plan_attempts(const Problem& problem, const VerifyOptions& options);

}  // namespace catabs
