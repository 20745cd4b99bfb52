#pragma once

#include "refute/search.h"

namespace catabs::refute {

/// Short randomised rounds that each make the input grow to some size before they let it end, for the
/// counterexamples that are too large for exhaustive search. The random numbers are the same on every run.
class Diving : public Search {
 public:
  using Search::Search;

 private:
  bool plan_round(const Round& last) override;
  bool gives_up(const Round& round) const override;
  void arrange(GoalId call, Options& options) override;

  void offer_values(std::uint32_t variable, Options& options);
  /// From 0 to `bound` - 1.
  std::size_t random(std::size_t bound);

  std::uint64_t state_ = 0;
  std::size_t rounds_ = 0;
  std::size_t target_size_ = 0;
  std::size_t patience_ = 0;
  std::size_t early_end_ = 0;    ///< One in so many choices ends a term before the target is reached.
  std::size_t value_range_ = 0;  ///< Zero if integers stay symbolic.
};

}  // namespace catabs::refute
