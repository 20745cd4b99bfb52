#pragma once

#include "engines/runs/table.h"

namespace catabs::runs {

/// A lemma that all samples satisfy. The lower its cost, the simpler and the better attested it is.
struct Lesson {
  Cube cube;
  int cost = 0;
};

/// What a literal costs, before its features and their surcharges.
inline constexpr int kLiteralCost = 10;
/// The surcharge on a feature that played no part in the failure of a step.
inline constexpr int kUnrelated = 20;

/// The best lemma within `budget` that excludes `point`. `surcharges` has one for each feature. A cautious
/// lemma has all premises that play a part, whether the samples call for them or not.
std::optional<Lesson> separate(Table& table, const Observation& point, const std::vector<int>& surcharges,
                               int budget, bool is_cautious);

}  // namespace catabs::runs
