#pragma once

#include <array>

#include "engines/counterexamples/propagator.h"

namespace catabs::refute {

/// An integer expression as multiples of a few unbound variables, plus an interval for all the rest.
class LinearForm {
 public:
  void add(const Interval& range) { rest_ = rest_ + range; }
  /// `value` is resolved.
  void add(const Value& value, std::int64_t factor, const Store& store);
  void add(const LinearForm& other, std::int64_t factor, const Store& store);

  Interval range(const Store& store) const { return range_without(count_, store); }

  Outcome require_at_most_zero(Store& store) const;
  Outcome require_zero(Store& store) const;
  Outcome require_nonzero(Store& store) const;

 private:
  struct Part {
    std::uint32_t variable;
    std::int64_t factor;
  };

  Interval range_without(std::size_t skipped, const Store& store) const;
  /// Narrows the variables so that the form can lie within `target`.
  bool confine(const Interval& target, Store& store) const;

  std::array<Part, 6> parts_{};
  std::size_t count_ = 0;
  Interval rest_ = Interval::of(0);
};

}  // namespace catabs::refute
