#pragma once

#include <algorithm>
#include <cstdint>

namespace catabs::refute {

/// Integers past this are Constants, which only the SMT solver computes with.
inline constexpr std::int64_t kLargestSmall = std::int64_t{1} << 40;

constexpr bool is_small(std::int64_t number) { return -kLargestSmall <= number && number <= kLargestSmall; }

/// A term of the machine. It has no sort; whoever reads it knows which to expect.
struct Value {
  enum class Kind : std::uint8_t {
    Unset,     ///< A slot of a frame that nothing has filled yet.
    Variable,  ///< Variable `id` plus `number`.
    Atomic,    ///< `number` is an integer, a boolean, or the index of a constructor without fields.
    Compound,  ///< Constructor `id`, with `arity` fields on the heap from position `number`.
    Constant,  ///< Entry `id` of Constants: a real, a bit-vector, a string, an array or a large integer.
  };

  Kind kind : 8 = Kind::Unset;
  std::uint32_t arity : 24 = 0;
  std::uint32_t id = 0;
  std::int64_t number = 0;

  static Value variable(std::uint32_t id, std::int64_t offset = 0) { return {Kind::Variable, 0, id, offset}; }
  static Value atomic(std::int64_t number) { return {Kind::Atomic, 0, 0, number}; }

  bool is_variable() const { return kind == Kind::Variable; }
  bool is_atomic() const { return kind == Kind::Atomic; }
  bool is_compound() const { return kind == Kind::Compound; }
  std::size_t field(std::size_t index) const { return static_cast<std::size_t>(number) + index; }

  /// Of two values that are not variables: whether they agree apart from their fields.
  bool same_root(const Value& other) const {
    return kind == other.kind && id == other.id && (is_compound() || number == other.number);
  }
};

/// The integers from `low` to `high`. Arithmetic gives up a bound before it could overflow.
struct Interval {
  static constexpr std::int64_t kInfinite = std::int64_t{1} << 60;

  std::int64_t low = -kInfinite;
  std::int64_t high = kInfinite;

  static Interval of(std::int64_t number) { return {number, number}; }

  bool operator==(const Interval&) const = default;
  bool is_point() const { return low == high; }
  bool contains(std::int64_t number) const { return low <= number && number <= high; }
  Interval hull(const Interval& other) const {
    return {std::min(low, other.low), std::max(high, other.high)};
  }

  Interval operator+(const Interval& other) const {
    return {finite_or(low + other.low, -kInfinite), finite_or(high + other.high, kInfinite)};
  }

  Interval operator*(std::int64_t factor) const {
    const auto times = [factor](std::int64_t bound, std::int64_t fallback) {
      std::int64_t product = 0;
      return __builtin_mul_overflow(bound, factor, &product) ? fallback : finite_or(product, fallback);
    };
    return {times(factor < 0 ? high : low, -kInfinite), times(factor < 0 ? low : high, kInfinite)};
  }

 private:
  static std::int64_t finite_or(std::int64_t bound, std::int64_t fallback) {
    return -kInfinite / 4 < bound && bound < kInfinite / 4 ? bound : fallback;
  }
};

/// The open choices that something depends on: the one at depth d is bit d modulo 64.
using Reasons = std::uint64_t;
inline constexpr Reasons kAllReasons = ~Reasons{0};

}  // namespace catabs::refute
