#pragma once

#include <cstdint>
#include <optional>

#include "chc/traversal.h"

namespace catabs::states {

/// What is known of a value: nothing, a literal, or the low bits of a bit-vector as a narrower literal.
using Value = std::uint32_t;
inline constexpr Value kUnknown = 0;
inline constexpr Value kFalse = 1;
inline constexpr Value kTrue = 2;

/// One for each argument of an atom.
using Values = std::vector<Value>;

/// Numbers the values and computes with them.
class ValueTable {
 public:
  ValueTable();

  /// Unknown for a term that is no literal and no constructor without fields.
  Value of(const Term& term);
  /// Whether it leaves nothing open, at a sort of this width; 0 for other sorts.
  bool is_whole(Value value, std::size_t width) const { return value != kUnknown && widths_[value] == width; }
  /// All that two values of one sort say together; nothing if they contradict each other.
  std::optional<Value> meet(Value left, Value right) const;
  /// The operator of `term` on these arguments.
  Value apply(const Term& term, const Values& args);
  /// That `subject` has the value.
  Term formula(const Term& subject, Value value) const;

 private:
  /// How many low bits of the result of an operator on bit-vectors the arguments fix.
  std::size_t fixed_bits(const Term& term, const Values& args) const;
  std::size_t trailing_zeros(Value value) const;

  Terms terms_;
  std::vector<std::size_t> widths_;
  TermMap<Value> numbers_;
};

}  // namespace catabs::states
