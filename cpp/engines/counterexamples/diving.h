#pragma once

#include "analysis/samples.h"
#include "engines/counterexamples/search.h"

namespace catabs::refute {

/// Short randomised rounds, for the counterexamples that are too large for exhaustive search. A round aims at
/// some size of input.
class Diving : public Search {
 public:
  enum class Style : std::uint8_t {
    Testing,  ///< Makes up whole values, so that the rest is computation.
    Growing,  ///< Prefers the rules that let the input grow, which gets past preconditions.
  };

  Diving(Program& program, Start start, Style style);

 private:
  bool plan_round(const Round& last) override;
  bool gives_up(const Round& round) const override;
  void arrange(GoalId call, Options& options) override;

  bool offer_values(std::uint32_t variable, std::vector<Value>& values);

  Style style_;
  /// The numbers in the clauses. Sizes and values near them tend to matter.
  std::vector<std::int64_t> landmarks_;
  Sampler random_;
  std::size_t rounds_ = 0;
  std::size_t target_size_ = 0;
  std::size_t patience_ = 0;
  std::size_t early_end_ = 0;  ///< One in so many choices ends a term before the target is reached.
  bool makes_values_ = false;
  bool guesses_integers_ = false;
};

}  // namespace catabs::refute
