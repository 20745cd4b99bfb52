#include "process/bulletin.h"

#include <sys/mman.h>

#include <array>
#include <atomic>
#include <cstring>

namespace catabs {

/// Only the pages that are written take memory. Each notice is its size and then its bytes.
struct Bulletin::Board {
  std::atomic<std::size_t> used{0};
  std::array<char, std::size_t{32} << 20> bytes;
};

Bulletin::Bulletin() {
  void* memory =
      mmap(nullptr, sizeof(Board), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
  board_ = new (memory) Board;
}

Bulletin::~Bulletin() { munmap(board_, sizeof(Board)); }

void Bulletin::post(std::string_view notice) {
  const std::size_t size = notice.size();
  const std::size_t start = board_->used;
  if (sizeof size + size > board_->bytes.size() - start) return;
  std::memcpy(board_->bytes.data() + start, &size, sizeof size);
  notice.copy(board_->bytes.data() + start + sizeof size, size);
  board_->used = start + sizeof size + size;
}

std::vector<std::string_view> Bulletin::read(std::size_t& position) const {
  std::vector<std::string_view> notices;
  for (std::size_t size = 0; position < board_->used; position += sizeof size + size) {
    std::memcpy(&size, board_->bytes.data() + position, sizeof size);
    notices.emplace_back(board_->bytes.data() + position + sizeof size, size);
  }
  return notices;
}

}  // namespace catabs
