#pragma once

#include <limits>
#include <span>

#include "chc/traversal.h"

namespace catabs {

/// An integer, a truth value, the address of a datatype value, or the index of a value of any other sort.
/// Equal values of a sort are equal numbers.
using Value = std::int64_t;
/// The result of a run that is too long, overflows, or divides by zero.
inline constexpr Value kUndefined = std::numeric_limits<Value>::min();

/// The number itself, if the product of two such fits a Value.
inline Value bounded(Value number) {
  constexpr Value kLargest = Value{1} << 31U;
  return number < -kLargest || number > kLargest ? kUndefined : number;
}

using Tuple = std::vector<Value>;

struct TupleHash {
  std::size_t operator()(const Tuple& tuple) const {
    std::size_t hash = 0;
    for (const Value value : tuple) hash = hash * 1'000'003 + static_cast<std::size_t>(value);
    return hash;
  }
};

/// Holds each value once.
class ValueHeap {
 public:
  Value construct(std::size_t constructor, std::span<const Value> fields);
  std::size_t constructor_of(Value cell) const { return static_cast<std::size_t>(words_[cell + 1]); }
  Value field_of(Value cell, std::size_t field) const { return words_[cell + 2 + field]; }

  /// `term` is null or a value, as chc/evaluate.h gives them.
  Value encode(const Term& term);
  /// Null for kUndefined.
  Term decode(Value value, Sort sort);

 private:
  std::size_t slot_for(std::size_t constructor, std::span<const Value> fields) const;
  Term standard_array(Term array);

  std::vector<Value> words_;  ///< Cells: the number of fields, the constructor, the fields.
  std::vector<Value> table_ = std::vector<Value>(1024, kUndefined);  ///< The cells, by open addressing.
  std::size_t cells_ = 0;
  Terms boxes_;  ///< The values of the other sorts.
  TermMap<Value> encoded_;
  std::unordered_map<Sort, std::unordered_map<Value, Term>> decoded_;
};

}  // namespace catabs
