#include "chc/variable_pool.h"

#include "chc/build.h"

namespace catabs {

Terms VariablePool::take(const Terms& models) {
  std::unordered_map<Sort, std::size_t> used;
  Terms taken;
  for (const Term& model : models) {
    Terms& pool = by_sort_[model.sort()];
    const std::size_t index = used[model.sort()]++;
    if (index == pool.size()) pool.push_back(fresh_copy(model));
    taken.push_back(pool[index]);
  }
  return taken;
}

}  // namespace catabs
