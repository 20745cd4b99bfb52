#include "engines/counterexamples/propagator.h"

#include "chc/evaluate.h"
#include "chc/linear.h"
#include "engines/counterexamples/linear_form.h"
#include "engines/counterexamples/reader.h"
#include "support/arithmetic.h"

namespace catabs::refute {
namespace {

Truth truth(bool value) { return value ? Truth::True : Truth::False; }
Truth negated(Truth value) { return value == Truth::Unknown ? value : truth(value == Truth::False); }
Outcome outcome(bool holds) { return holds ? Outcome::Done : Outcome::Failed; }

class Propagator {
 public:
  Propagator(Store& store, Frame frame) : store_(store), frame_(frame) {}

  Outcome require(const Node& node, bool wanted) {
    ++store_.work;
    switch (node.op) {
      case Op::Not:
        return require(*node.args[0], !wanted);
      case Op::And:
      case Op::Or:
      case Op::Implies:
        return wanted == (node.op == Op::And) ? require_all(node, wanted) : require_any(node, wanted);
      case Op::Ite:
        return require_ite(node, wanted);
      case Op::Eq:
        return require_equality(node, wanted);
      case Op::Le:
      case Op::Lt:
      case Op::Ge:
      case Op::Gt:
        return excess(node, wanted).require_at_most_zero(store_);
      case Op::Is: {
        const Truth known = test(node);
        return known == Truth::Unknown ? Outcome::Pending : outcome(known == truth(wanted));
      }
      default: {
        const std::optional<Value> value = value_of(node);
        return value ? outcome(store_.unify(*value, Value::atomic(wanted ? 1 : 0))) : Outcome::Pending;
      }
    }
  }

 private:
  /// The premise of an implication counts negatively.
  static bool sign(const Node& node, std::size_t index, bool wanted) {
    return node.op == Op::Implies && index == 0 ? !wanted : wanted;
  }

  Outcome require_all(const Node& node, bool wanted) {
    Outcome result = Outcome::Done;
    for (std::size_t i = 0; i < node.args.size() && result != Outcome::Failed; ++i) {
      const Outcome part = require(*node.args[i], sign(node, i, wanted));
      if (part != Outcome::Done) result = part;
    }
    return result;
  }

  Outcome require_any(const Node& node, bool wanted) {
    std::size_t open = 0;
    std::size_t last = 0;
    for (std::size_t i = 0; i < node.args.size(); ++i) {
      const Truth known = test(*node.args[i]);
      if (known == truth(sign(node, i, wanted))) return Outcome::Done;
      if (known != Truth::Unknown) continue;
      ++open;
      last = i;
    }
    if (open == 1) return require(*node.args[last], sign(node, last, wanted));
    return open == 0 ? Outcome::Failed : Outcome::Pending;
  }

  Outcome require_ite(const Node& node, bool wanted) {
    if (const Node* branch = taken(node)) return require(*branch, wanted);
    for (const bool condition : {true, false}) {
      if (test(*node.args[condition ? 2 : 1]) != truth(!wanted)) continue;
      const Outcome first = require(*node.args[0], condition);
      if (first == Outcome::Failed) return first;
      const Outcome second = require(*node.args[condition ? 1 : 2], wanted);
      return second == Outcome::Done ? first : second;
    }
    return Outcome::Pending;
  }

  Outcome require_equality(const Node& node, bool wanted) {
    const Node& left = *node.args[0];
    const Node& right = *node.args[1];
    if (left.sort.is_int()) {
      const LinearForm form = difference(left, right);
      return wanted ? form.require_zero(store_) : form.require_nonzero(store_);
    }
    if (left.sort.is_bool()) {
      if (const Truth known = test(left); known != Truth::Unknown)
        return require(right, known == truth(wanted));
      if (const Truth known = test(right); known != Truth::Unknown)
        return require(left, known == truth(wanted));
    }
    const std::optional<Value> first = value_of(left);
    const std::optional<Value> second = value_of(right);
    if (!first || !second) return Outcome::Pending;
    if (wanted) return outcome(store_.unify(*first, *second));
    const Truth same = store_.are_equal(*first, *second);
    return same == Truth::Unknown ? Outcome::Pending : outcome(same == Truth::False);
  }

  Truth test(const Node& node) {
    ++store_.work;
    switch (node.op) {
      case Op::Not:
        return negated(test(*node.args[0]));
      case Op::And:
      case Op::Or:
      case Op::Implies:
        return test_junction(node);
      case Op::Ite: {
        if (const Node* branch = taken(node)) return test(*branch);
        const Truth first = test(*node.args[1]);
        return first == test(*node.args[2]) ? first : Truth::Unknown;
      }
      case Op::Eq:
        return test_equality(*node.args[0], *node.args[1]);
      case Op::Le:
      case Op::Lt:
      case Op::Ge:
      case Op::Gt: {
        const Interval range = excess(node, true).range(store_);
        return range.high <= 0 || range.low > 0 ? truth(range.high <= 0) : Truth::Unknown;
      }
      case Op::Is: {
        const std::optional<Value> value = value_of(*node.args[0]);
        return value && !value->is_variable() ? truth(value->same_root(node.value)) : Truth::Unknown;
      }
      default: {
        const std::optional<Value> value = value_of(node);
        return value && value->is_atomic() ? truth(value->number != 0) : Truth::Unknown;
      }
    }
  }

  Truth test_junction(const Node& node) {
    const bool decisive = node.op != Op::And;
    Truth result = truth(!decisive);
    for (std::size_t i = 0; i < node.args.size(); ++i) {
      const Truth part = test(*node.args[i]);
      if (part == truth(sign(node, i, decisive))) return truth(decisive);
      if (part == Truth::Unknown) result = part;
    }
    return result;
  }

  Truth test_equality(const Node& left, const Node& right) {
    if (left.sort.is_int()) {
      const Interval range = difference(left, right).range(store_);
      return range.is_point() || !range.contains(0) ? truth(range.contains(0)) : Truth::Unknown;
    }
    if (left.sort.is_bool()) {
      const Truth first = test(left);
      if (first == Truth::Unknown) return first;
      return first == Truth::True ? test(right) : negated(test(right));
    }
    const std::optional<Value> first = value_of(left);
    const std::optional<Value> second = value_of(right);
    return first && second ? store_.are_equal(*first, *second) : Truth::Unknown;
  }

  /// The branch of an if-then-else, or null while its condition is open.
  const Node* taken(const Node& node) {
    const Truth condition = test(*node.args[0]);
    return condition == Truth::Unknown ? nullptr : node.args[condition == Truth::True ? 1 : 2];
  }

  /// The resolved value of a node that needs no arithmetic.
  std::optional<Value> value_of(const Node& node) {
    switch (node.op) {
      case Op::Variable:
      case Op::Number:
      case Op::Construct:
        return store_.resolve(store_.build(node, frame_));
      case Op::Ite: {
        const Node* branch = taken(node);
        return branch != nullptr ? value_of(*branch) : std::nullopt;
      }
      case Op::Field: {
        const std::optional<Value> whole = value_of(*node.args[0]);
        if (!whole || !whole->same_root(node.value)) return std::nullopt;
        return store_.resolve(store_.cell(whole->field(node.field)));
      }
      default:
        return std::nullopt;
    }
  }

  LinearForm difference(const Node& left, const Node& right) {
    LinearForm form;
    add(form, left, 1);
    add(form, right, -1);
    return form;
  }

  /// What is at most zero exactly when the comparison has the wanted truth value.
  LinearForm excess(const Node& node, bool wanted) {
    const bool less = (node.op == Op::Le || node.op == Op::Lt) == wanted;
    const bool strict = (node.op == Op::Lt || node.op == Op::Gt) == wanted;
    LinearForm form = difference(*node.args[less ? 0 : 1], *node.args[less ? 1 : 0]);
    if (strict) form.add(Interval::of(1));
    return form;
  }

  Interval range_of(const Node& node) {
    LinearForm form;
    add(form, node, 1);
    return form.range(store_);
  }

  void add(LinearForm& form, const Node& node, std::int64_t factor) {
    ++store_.work;
    switch (node.op) {
      case Op::Add:
        for (const Node* arg : node.args) add(form, *arg, factor);
        return;
      case Op::Sub:
        add(form, *node.args[0], factor);
        return add(form, *node.args[1], -factor);
      case Op::Neg:
        return add(form, *node.args[0], -factor);
      case Op::Mul:
        return add_product(form, node, factor);
      case Op::Div:
      case Op::Mod:
        return form.add(division(node) * factor);
      case Op::Ite:
        if (const Node* branch = taken(node)) return add(form, *branch, factor);
        return form.add(range_of(*node.args[1]).hull(range_of(*node.args[2])) * factor);
      default: {
        const std::optional<Value> value = value_of(node);
        return value ? form.add(*value, factor, store_) : form.add(Interval());
      }
    }
  }

  void add_product(LinearForm& form, const Node& node, std::int64_t factor) {
    Interval known = Interval::of(factor);
    LinearForm open;
    std::size_t open_count = 0;
    for (const Node* arg : node.args) {
      LinearForm part;
      add(part, *arg, 1);
      if (const Interval range = part.range(store_); range.is_point()) {
        known = known * range.low;
      } else {
        open = part;
        ++open_count;
      }
    }
    if (open_count == 0 || known == Interval::of(0)) return form.add(known);
    if (open_count > 1 || !known.is_point()) return form.add(Interval());
    form.add(open, known.low, store_);
  }

  Interval division(const Node& node) {
    const Interval dividend = range_of(*node.args[0]);
    const Interval divisor = range_of(*node.args[1]);
    if (!divisor.is_point() || divisor.low == 0) return {};
    if (!dividend.is_point()) return node.op == Op::Mod ? Interval{0, std::abs(divisor.low) - 1} : Interval();
    const std::int64_t rest = euclidean_remainder(dividend.low, divisor.low);
    return Interval::of(node.op == Op::Mod ? rest : (dividend.low - rest) / divisor.low);
  }

  Store& store_;
  Frame frame_;
};

/// Other sorts and large integers are evaluated as terms, once at most one variable is left.
Outcome propagate_as_term(const Constraint& constraint, Frame frame, Store& store, Constants& constants) {
  const Binding* open = nullptr;
  for (const Binding& binding : constraint.variables) {
    if (!store.resolve(store.build(*binding.pattern, frame)).is_variable()) continue;
    if (open != nullptr) return Outcome::Pending;
    open = &binding;
  }
  const Term wanted = open != nullptr ? solve_for(open->variable, constraint.formula) : constraint.formula;
  if (!wanted) return Outcome::Pending;
  Reader reader(store, constants);
  const std::optional<Substitution> values = reader.read(constraint.variables, frame);
  if (!values) return Outcome::Failed;
  store.work += 100;
  for (const Binding& binding : constraint.variables) {
    if (&binding != open && !values->at(binding.variable).is_ground()) return Outcome::Pending;
  }
  const Term result = evaluate(wanted, *values);
  if (!result) return Outcome::Pending;
  if (open == nullptr) return outcome(result.is(Op::True));
  return outcome(store.match(*open->pattern, store.encode(result, constants), frame));
}

}  // namespace

Outcome propagate(const Constraint& constraint, Frame frame, Store& store, Constants& constants) {
  // The frame outlives this call, so no slot may be filled by a later one that is then taken back.
  for (const Binding& binding : constraint.variables) store.build(*binding.pattern, frame);
  if (constraint.root == nullptr) return propagate_as_term(constraint, frame, store, constants);
  return Propagator(store, frame).require(*constraint.root, true);
}

}  // namespace catabs::refute
