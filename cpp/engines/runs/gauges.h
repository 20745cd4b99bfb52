#pragma once

#include "analysis/functions/values.h"
#include "engines/runs/vocabulary.h"

namespace catabs::runs {

/// A value for each feature, or kUndefined where its guard fails. Of a datatype value it has the constructor.
using Observation = std::vector<Value>;

/// A sum of multiples of features, read on a coarse scale. A reading is a number below `levels`.
struct Gauge {
  std::vector<std::pair<std::size_t, Value>> parts;  ///< Features with their coefficients.
  /// The least value of each level but the first. Without them the value itself is the level, and has no
  /// order.
  std::vector<Value> marks;
  std::size_t levels = 0;
  int cost = 0;

  std::optional<std::size_t> read(const Observation& observation) const;
};

/// Each feature by itself, the differences of numbers, and the sums that the samples show to be constant
/// under some condition.
std::vector<Gauge> choose_gauges(const std::vector<Feature>& features,
                                 const std::vector<Observation>& samples, const Language& language,
                                 Units& units);

}  // namespace catabs::runs
