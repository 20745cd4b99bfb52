#pragma once

#include "engines/counterexamples/program.h"

namespace catabs::refute {

enum class Truth : std::uint8_t { False, True, Unknown };

/// The position on the heap of the slots of one use of a rule.
using Frame = std::size_t;

/// The terms and variables of the machine, with a trail to take changes back. Whatever is read adds its
/// reasons to `reasons`, and whatever is changed is labelled with them.
class Store {
 public:
  struct Variable {
    Value binding;
    Interval bounds;
    Reasons reasons = 0;
    Sort sort;
  };
  /// A variable that was bound or narrowed, and what it was before.
  struct Change {
    std::uint32_t variable;
    Interval bounds;
    Reasons reasons;
  };
  struct Mark {
    std::size_t cells = 0;
    std::size_t variables = 0;
    std::size_t changes = 0;
  };

  Reasons reasons = 0;
  /// Counts elementary operations; the search measures time by it.
  std::uint64_t work = 0;

  Mark mark() const { return {top_, variables_.size(), changes_.size()}; }
  void undo(const Mark& mark);
  const std::vector<Change>& changes() const { return changes_; }
  const Variable& variable(std::uint32_t id) const { return variables_[id]; }

  /// Makes `count` unset cells and returns the position of the first.
  std::size_t allocate(std::size_t count) {
    const std::size_t first = top_;
    top_ += count;
    if (top_ > cells_.size()) cells_.resize(2 * top_);
    std::fill_n(cells_.data() + first, count, Value());
    return first;
  }
  Value& cell(std::size_t position) { return cells_[position]; }

  /// Follows bindings.
  Value resolve(Value value) {
    while (value.is_variable()) {
      const Variable& entry = variables_[value.id];
      reasons |= entry.reasons;
      if (entry.binding.kind == Value::Kind::Unset) break;
      const std::int64_t offset = value.number;
      value = entry.binding;
      value.number += offset;
    }
    return value;
  }

  Value fresh(Sort sort);
  /// With unset fields.
  Value allocate_compound(std::size_t constructor, std::size_t arity);
  /// The instance of a pattern; unset slots become new variables.
  Value build(const Node& pattern, Frame frame);
  Value encode(const Term& value, Constants& constants);

  // These return false on a contradiction. The occurs check only looks near the root: a cycle that escapes it
  // makes a later walk fail.
  bool match(const Node& pattern, Value value, Frame frame);
  bool unify(Value left, Value right);
  /// Ignores bounds that are not small.
  bool narrow(Value value, Interval bounds);

  Truth are_equal(Value left, Value right);
  /// Of a resolved integer.
  Interval bounds(const Value& value) const;
  /// Appends the unbound variables among the first `visits` nodes of a value.
  void collect_variables(Value value, int visits, std::vector<std::uint32_t>& found);

 private:
  bool bind(const Value& variable, Value value);
  bool occurs(std::uint32_t id, Value value, int& visits);
  Variable& change(std::uint32_t id);

  std::vector<Value> cells_;
  std::size_t top_ = 0;
  std::vector<Variable> variables_;
  std::vector<Change> changes_;
  std::vector<std::pair<Value, Value>> pairs_;
  std::vector<Value> unvisited_;
};

}  // namespace catabs::refute
