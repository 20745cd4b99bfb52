#pragma once

#include <string>

#include "chc/problem.h"
#include "front/common/format.h"

namespace catabs {

/// Writes the problem and reads it back. Says how the result differs; empty if it does so only in names, in
/// the order of clauses and in what normalisation changes.
std::string round_trip_difference(const Problem& problem, Format format);

}  // namespace catabs
