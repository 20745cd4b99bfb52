#pragma once

#include <string_view>
#include <vector>

namespace catabs {

/// Notices that one process posts, and that those which it forks can read, also when posted later.
class Bulletin {
 public:
  Bulletin();
  ~Bulletin();
  Bulletin(const Bulletin&) = delete;
  Bulletin& operator=(const Bulletin&) = delete;

  /// Drops the notice if the board is full.
  void post(std::string_view notice);
  /// The notices from `position` on, which starts at 0 and is moved past them.
  std::vector<std::string_view> read(std::size_t& position) const;

 private:
  struct Board;
  Board* board_;
};

}  // namespace catabs
