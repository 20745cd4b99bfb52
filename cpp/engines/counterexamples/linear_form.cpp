#include "engines/counterexamples/linear_form.h"

namespace catabs::refute {
namespace {

std::int64_t divide_down(std::int64_t dividend, std::int64_t divisor) {
  return dividend / divisor - (dividend % divisor < 0 ? 1 : 0);
}

}  // namespace

void LinearForm::add(const Value& value, std::int64_t factor, const Store& store) {
  if (!value.is_variable() || !is_small(factor)) return add(store.bounds(value) * factor);
  add(Interval::of(value.number) * factor);
  for (std::size_t i = 0; i < count_; ++i) {
    if (parts_[i].variable != value.id) continue;
    parts_[i].factor += factor;
    if (parts_[i].factor == 0) parts_[i] = parts_[--count_];
    return;
  }
  if (count_ == parts_.size()) return add(store.variable(value.id).bounds * factor);
  parts_[count_++] = {value.id, factor};
}

void LinearForm::add(const LinearForm& other, std::int64_t factor, const Store& store) {
  add(other.rest_ * factor);
  for (std::size_t i = 0; i < other.count_; ++i) {
    const Interval product = Interval::of(other.parts_[i].factor) * factor;
    if (!product.is_point()) return add(Interval());
    add(Value::variable(other.parts_[i].variable), product.low, store);
  }
}

Interval LinearForm::range_without(std::size_t skipped, const Store& store) const {
  Interval total = rest_;
  for (std::size_t i = 0; i < count_; ++i) {
    if (i != skipped) total = total + store.variable(parts_[i].variable).bounds * parts_[i].factor;
  }
  return total;
}

bool LinearForm::confine(const Interval& target, Store& store) const {
  const Interval total = range(store);
  if (total.low > target.high || total.high < target.low) return false;
  for (std::size_t i = 0; i < count_; ++i) {
    const std::int64_t size = std::abs(parts_[i].factor);
    const Interval room = (target + range_without(i, store) * -1) * (parts_[i].factor / size);
    const Interval bounds{is_small(room.low) ? -divide_down(-room.low, size) : -Interval::kInfinite,
                          is_small(room.high) ? divide_down(room.high, size) : Interval::kInfinite};
    if (!store.narrow(Value::variable(parts_[i].variable), bounds)) return false;
  }
  return true;
}

Outcome LinearForm::require_at_most_zero(Store& store) const {
  if (!confine({-Interval::kInfinite, 0}, store)) return Outcome::Failed;
  return range(store).high <= 0 ? Outcome::Done : Outcome::Pending;
}

Outcome LinearForm::require_zero(Store& store) const {
  if (count_ == 2 && parts_[0].factor == -parts_[1].factor && rest_.is_point() && is_small(rest_.low)) {
    if (rest_.low % parts_[0].factor != 0) return Outcome::Failed;
    const Value left = Value::variable(parts_[0].variable, rest_.low / parts_[0].factor);
    return store.unify(left, Value::variable(parts_[1].variable)) ? Outcome::Done : Outcome::Failed;
  }
  if (!confine(Interval::of(0), store)) return Outcome::Failed;
  const Interval total = range(store);
  if (!total.contains(0)) return Outcome::Failed;
  return total.is_point() ? Outcome::Done : Outcome::Pending;
}

Outcome LinearForm::require_nonzero(Store& store) const {
  const Interval total = range(store);
  if (!total.contains(0)) return Outcome::Done;
  if (total.low != 0 && total.high != 0) return Outcome::Pending;
  const Interval side =
      total.low == 0 ? Interval{1, Interval::kInfinite} : Interval{-Interval::kInfinite, -1};
  if (!confine(side, store)) return Outcome::Failed;
  return range(store).contains(0) ? Outcome::Pending : Outcome::Done;
}

}  // namespace catabs::refute
