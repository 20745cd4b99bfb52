#pragma once

#include <cstddef>

namespace catabs {

/// Asks for huge pages where the next `count` allocations of `bytes` will probably lie. Touching memory a
/// small page at a time is most of what an easy problem costs. It is only a hint.
void expect_large_blocks(std::size_t count, std::size_t bytes);

}  // namespace catabs
