#include "engines/counterexamples/store.h"

namespace catabs::refute {
namespace {

constexpr int kOccursVisits = 24;
/// Two terms that take longer to compare are cyclic, or too large to be of use.
constexpr int kComparisonVisits = 200'000;

}  // namespace

void Store::undo(const Mark& mark) {
  while (changes_.size() > mark.changes) {
    const Change& last = changes_.back();
    Variable& entry = variables_[last.variable];
    entry.binding = Value();
    entry.bounds = last.bounds;
    entry.reasons = last.reasons;
    changes_.pop_back();
  }
  variables_.erase(variables_.begin() + static_cast<std::ptrdiff_t>(mark.variables), variables_.end());
  top_ = mark.cells;
}

Store::Variable& Store::change(std::uint32_t id) {
  Variable& entry = variables_[id];
  changes_.push_back({id, entry.bounds, entry.reasons});
  entry.reasons |= reasons;
  return entry;
}

Value Store::allocate_compound(std::size_t constructor, std::size_t arity) {
  return {Value::Kind::Compound, static_cast<std::uint32_t>(arity), static_cast<std::uint32_t>(constructor),
          static_cast<std::int64_t>(allocate(arity))};
}

Value Store::fresh(Sort sort) {
  variables_.push_back({Value(), sort.is_bool() ? Interval{0, 1} : Interval(), 0, sort});
  return Value::variable(static_cast<std::uint32_t>(variables_.size() - 1));
}

Value Store::build(const Node& pattern, Frame frame) {
  if (pattern.op == Op::Variable) {
    Value& slot = cells_[frame + pattern.value.id];
    if (slot.kind == Value::Kind::Unset) slot = fresh(pattern.sort);
    Value result = slot;
    result.number += pattern.value.number;
    return result;
  }
  Value result = pattern.value;
  if (pattern.op == Op::Construct) {
    ++work;
    result.number = static_cast<std::int64_t>(allocate(result.arity));
    for (std::size_t i = 0; i < result.arity; ++i) {
      const Value field = build(*pattern.args[i], frame);
      cells_[result.field(i)] = field;
    }
  }
  return result;
}

Value Store::encode(const Term& value, Constants& constants) {
  if (!value.is(Op::Construct)) return constants.encode(value);
  TermMap<Value> encoded;
  for (const Term& part : subterms({value})) {
    const bool is_compound = part.is(Op::Construct) && !part.args().empty();
    const Value result =
        is_compound ? allocate_compound(part.constructor(), part.args().size()) : constants.encode(part);
    for (std::size_t i = 0; i < result.arity; ++i) cells_[result.field(i)] = encoded.at(part[i]);
    encoded.emplace(part, result);
  }
  return encoded.at(value);
}

bool Store::match(const Node& pattern, Value value, Frame frame) {
  ++work;
  if (pattern.op == Op::Variable) {
    Value& slot = cells_[frame + pattern.value.id];
    value.number -= pattern.value.number;
    if (slot.kind != Value::Kind::Unset) return unify(slot, value);
    slot = value;
    return true;
  }
  value = resolve(value);
  if (value.is_variable()) return bind(value, build(pattern, frame));
  if (!value.same_root(pattern.value)) return false;
  for (std::size_t i = 0; i < value.arity; ++i) {
    if (!match(*pattern.args[i], cells_[value.field(i)], frame)) return false;
  }
  return true;
}

bool Store::occurs(std::uint32_t id, Value value, int& visits) {
  for (std::size_t i = 0; i < value.arity && --visits > 0; ++i) {
    const Value field = resolve(cells_[value.field(i)]);
    if (field.is_variable() ? field.id == id : field.is_compound() && occurs(id, field, visits)) return true;
  }
  return false;
}

bool Store::bind(const Value& variable, Value value) {
  value.number -= variable.number;
  const Interval own = variables_[variable.id].bounds;
  if (value.is_compound()) {
    const Reasons before = reasons;
    int visits = kOccursVisits;
    if (occurs(variable.id, value, visits)) return false;
    reasons = before;
  } else if (own != Interval() && !narrow(value, own)) {
    return false;
  }
  change(variable.id).binding = value;
  return true;
}

bool Store::unify(Value left, Value right) {
  pairs_.clear();
  for (int visits = 0; visits < kComparisonVisits; ++visits) {
    ++work;
    left = resolve(left);
    right = resolve(right);
    if (right.is_variable() && (!left.is_variable() || right.id > left.id)) std::swap(left, right);
    if (!left.is_variable()) {
      if (!left.same_root(right)) return false;
      for (std::size_t i = left.arity; i-- > 0 && left.number != right.number;) {
        pairs_.emplace_back(cells_[left.field(i)], cells_[right.field(i)]);
      }
    } else if (right.is_variable() && left.id == right.id ? left.number != right.number
                                                          : !bind(left, right)) {
      return false;
    }
    if (pairs_.empty()) return true;
    std::tie(left, right) = pairs_.back();
    pairs_.pop_back();
  }
  return false;
}

bool Store::narrow(Value value, Interval bounds) {
  value = resolve(value);
  if (!value.is_variable()) return !value.is_atomic() || bounds.contains(value.number);
  bounds = bounds + Interval::of(-value.number);
  const Interval old = variables_[value.id].bounds;
  const Interval both{is_small(bounds.low) ? std::max(old.low, bounds.low) : old.low,
                      is_small(bounds.high) ? std::min(old.high, bounds.high) : old.high};
  if (both.low > both.high) return false;
  if (both == old) return true;
  Variable& entry = change(value.id);
  entry.bounds = both;
  if (both.is_point()) entry.binding = Value::atomic(both.low);
  return true;
}

Interval Store::bounds(const Value& value) const {
  if (value.is_variable()) return variables_[value.id].bounds + Interval::of(value.number);
  return value.is_atomic() ? Interval::of(0) + Interval::of(value.number) : Interval();
}

Truth Store::are_equal(Value left, Value right) {
  Truth result = Truth::True;
  pairs_.clear();
  for (int visits = 0; visits < kComparisonVisits; ++visits) {
    ++work;
    left = resolve(left);
    right = resolve(right);
    if (left.is_variable() && right.is_variable() && left.id == right.id) {
      if (left.number != right.number) return Truth::False;
    } else if (left.is_variable() || right.is_variable()) {
      result = Truth::Unknown;
    } else if (!left.same_root(right)) {
      return Truth::False;
    } else {
      for (std::size_t i = left.arity; i-- > 0 && left.number != right.number;) {
        pairs_.emplace_back(cells_[left.field(i)], cells_[right.field(i)]);
      }
    }
    if (pairs_.empty()) return result;
    std::tie(left, right) = pairs_.back();
    pairs_.pop_back();
  }
  return Truth::Unknown;
}

void Store::collect_variables(Value value, int visits, std::vector<std::uint32_t>& found) {
  const Reasons before = reasons;
  unvisited_.clear();
  while (visits-- > 0) {
    ++work;
    value = resolve(value);
    if (value.is_variable()) found.push_back(value.id);
    for (std::size_t i = value.arity; i-- > 0;) unvisited_.push_back(cells_[value.field(i)]);
    if (unvisited_.empty()) break;
    value = unvisited_.back();
    unvisited_.pop_back();
  }
  reasons = before;
}

}  // namespace catabs::refute
