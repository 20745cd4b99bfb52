#include "support/huge_pages.h"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdlib>
#include <vector>

namespace catabs {

void expect_large_blocks(std::size_t count, std::size_t bytes) {
  // An allocator hands out again what it has just got back.
  std::vector<void*> blocks(count);
  for (void*& block : blocks) {
    if (posix_memalign(&block, static_cast<std::size_t>(getpagesize()), bytes) == 0)
      madvise(block, bytes, MADV_HUGEPAGE);
  }
  for (void* block : blocks) std::free(block);
}

}  // namespace catabs
