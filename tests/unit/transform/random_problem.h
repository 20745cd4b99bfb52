#pragma once

#include <string>

namespace catabs::testing {

/// The text of a small typed problem with random catamorphisms, abstractions, programs and queries.
/// From the integers 0 and 1 it computes no others, so ground_model.h sees all that happens to them.
std::string random_problem(unsigned seed);

}  // namespace catabs::testing
