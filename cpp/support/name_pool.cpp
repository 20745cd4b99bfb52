#include "support/name_pool.h"

namespace catabs {

std::string NamePool::claim(const std::string& wish) {
  if (taken_.insert(wish).second) return wish;
  const bool ends_in_digit = !wish.empty() && wish.back() >= '0' && wish.back() <= '9';
  const std::string stem = ends_in_digit ? wish + "_" : wish;
  for (unsigned& suffix = last_suffix_[stem];;) {
    std::string name = stem + std::to_string(++suffix);
    if (taken_.insert(name).second) return name;
  }
}

}  // namespace catabs
