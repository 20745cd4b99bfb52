#pragma once

#include "chc/traversal.h"
#include "support/interrupt.h"

namespace catabs::solve {

/// Takes variables out of formulas: by solving equations, and while its patience lasts with libz3.
class Projection {
 public:
  explicit Projection(Seconds patience)
      : deadline_(Clock::now() + std::chrono::duration_cast<Clock::duration>(patience)) {}

  /// Says that some values of the variables meet the formula, with `exists` only where that could not be
  /// avoided.
  Term without(const Terms& variables, const Term& formula, unsigned splits = 2);

 private:
  Term by_cases(const Terms& variables, Terms parts, unsigned splits);
  Term eliminated(const Term& formula);

  Clock::time_point deadline_;
};

}  // namespace catabs::solve
