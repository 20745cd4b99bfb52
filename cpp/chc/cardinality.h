#pragma once

#include <cstdint>

#include "chc/sort.h"

namespace catabs {

/// Infinitely many, or more than a computer could list.
inline constexpr std::uint64_t kCountless = std::uint64_t{1} << 62U;

/// How many values the sort has, up to kCountless.
std::uint64_t count_values(Sort sort);

/// The sorts, those of their fields, indices and elements, and so on; each once.
std::vector<Sort> sorts_held_by(const std::vector<Sort>& sorts);

}  // namespace catabs
