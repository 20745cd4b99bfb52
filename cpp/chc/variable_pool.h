#pragma once

#include <unordered_map>

#include "chc/term.h"

namespace catabs {

/// Variables that several formulas share by their position among those of one sort.
class VariablePool {
 public:
  /// The first variables of each sort, one for each of `models`. A new one is named like its model.
  Terms take(const Terms& models);

 private:
  std::unordered_map<Sort, Terms> by_sort_;
};

}  // namespace catabs
