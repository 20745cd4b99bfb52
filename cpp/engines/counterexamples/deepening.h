#pragma once

#include "engines/counterexamples/search.h"

namespace catabs::refute {

/// Iterative deepening: each round tries everything within its limits, so small derivations come first.
/// It bounds the size of the input, but under FewestRules, which assumes no inputs, the number of choices.
class Deepening : public Search {
 public:
  Deepening(Program& program, Start start, Selection selection);

 private:
  bool plan_round(const Round& last) override;

  std::size_t most_goals_;  ///< One search is enough to follow very long computations.
  std::size_t stride_ = 1;
  std::uint64_t earlier_work_ = 0;
};

}  // namespace catabs::refute
