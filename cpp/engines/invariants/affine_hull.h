#pragma once

#include "chc/term.h"

namespace catabs {

/// The linear equations over some integer variables that all points seen so far satisfy.
class AffineHull {
 public:
  /// A value for each variable.
  using Point = std::vector<mpz_class>;

  /// Says whether the hull grew.
  bool add(const Point& point);

  /// Equations that, together with those of a hull that encloses this one, describe it.
  Terms equations(const Terms& variables, const AffineHull* enclosing = nullptr) const;

 private:
  /// Coefficients of the variables, then the constant; the sum is zero.
  using Row = std::vector<mpz_class>;

  bool empty_ = true;
  std::vector<Row> rows_;  ///< In reduced echelon form, each row's pivot being its last variable.
};

}  // namespace catabs
