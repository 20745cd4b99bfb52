#pragma once

#include "analysis/functions/tester.h"

namespace catabs::induction {

/// Functions that lemmas often need although the problem has no use for them.
struct Library {
  /// For each list of the problem: concatenation, length, and bounds on all its integers. What the problem
  /// has already is left out.
  std::vector<RecursiveFunction> on_lists;
  /// For each other container of a list's elements: the list of them, from left to right.
  std::vector<RecursiveFunction> items;
  /// For each bound: how it spreads over a concatenation, and that it may be loosened. Yet to be proved.
  std::unordered_map<Symbol, Terms> laws;
};

Library library_for(const std::vector<Sort>& sorts, const std::vector<RecursiveFunction>& given,
                    Tester& tester);

}  // namespace catabs::induction
