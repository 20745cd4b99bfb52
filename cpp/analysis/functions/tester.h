#pragma once

#include "analysis/functions/interpreter.h"
#include "analysis/samples.h"

namespace catabs {

/// Tries formulas on small pseudo-random values, the same in every run. It guides the search and proves
/// nothing.
class Tester {
 public:
  Interpreter& interpreter() { return interpreter_; }

  /// Values for the variables. They tend to grow with the number of the test.
  std::vector<Value> sample(const Terms& variables, std::size_t test);
  /// Whether some test makes the formula true.
  bool can_hold(const Term& formula);
  /// The same for a conjunction. It solves equations first, which random values would seldom satisfy.
  bool can_hold_together(const Terms& formulas);
  /// In how many tests the formula is true, counting no further than `enough`.
  std::size_t count_true(const Term& formula, std::size_t enough = kTests);

  static constexpr std::size_t kTests = 300;

 private:
  Value generate(Sort sort, std::size_t size);
  const std::vector<Value>& pool(Sort sort);
  Value pick(const Terms& variables, std::size_t index, const std::vector<Value>& others, std::size_t sizes);
  bool can_repair(const Terms& literals);

  Interpreter interpreter_;
  std::unordered_map<Sort, std::vector<Value>> pools_;
  Sampler random_;
};

}  // namespace catabs
