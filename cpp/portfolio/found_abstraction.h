#pragma once

#include "portfolio/verify.h"

namespace catabs {

/// Verifies in order to find an abstraction, rather than a verdict.
Verification search_abstraction(const Problem& problem, VerifyOptions options);

/// One abstraction, for with_abstraction, that observes all that the proofs of the properties observe.
/// Nothing if no proof went beyond the problem's own.
std::optional<Problem> found_abstraction(const Problem& problem, const Verification& verification);

/// The problem as verify transforms it: under the found abstraction or else its own, with parameters bound.
Problem as_verified(const Problem& problem, const std::optional<Problem>& found);

}  // namespace catabs
