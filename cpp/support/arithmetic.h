#pragma once

#include <cstdint>
#include <cstdlib>

namespace catabs {

/// SMT-LIB's `mod`, which is never negative.
inline std::int64_t euclidean_remainder(std::int64_t dividend, std::int64_t divisor) {
  const std::int64_t rest = dividend % divisor;
  return rest < 0 ? rest + std::abs(divisor) : rest;
}

}  // namespace catabs
