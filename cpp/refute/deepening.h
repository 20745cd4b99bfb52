#pragma once

#include "refute/search.h"

namespace catabs::refute {

/// What the rounds of a deepening search bound.
enum class Bound : std::uint8_t { InputSize, Choices };

/// Iterative deepening: each round tries everything within its limits, so small derivations come first.
class Deepening : public Search {
 public:
  Deepening(Program& program, Start start, Selection selection, Bound bound);

 private:
  bool plan_round(const Round& last) override;

  std::size_t stride_ = 1;
  std::uint64_t earlier_work_ = 0;
};

}  // namespace catabs::refute
