#include "engines/states/stepper.h"

#include <algorithm>

#include "support/interrupt.h"

namespace catabs::states {
namespace {

Value truth_value(bool holds) { return holds ? kTrue : kFalse; }
Value opposite(Value truth) { return truth == kUnknown ? kUnknown : truth_value(truth == kFalse); }

}  // namespace

Stepper::Stepper(const Clause& clause, ValueTable& table)
    : table_(table),
      circuit_(clause, table),
      open_at_(circuit_.nodes.size()),
      applied_(circuit_.nodes.size()) {
  for (const Circuit::Node& node : circuit_.nodes) values_.push_back(node.constant);
}

std::set<Values> Stepper::successors(const Values& call, const Tracked& tracked, const Values& wanted) {
  tracked_ = &tracked;
  bool fits = true;
  for (std::size_t i = 0; i < call.size(); ++i) fits = fits && learn(circuit_.call[i], call[i]);
  for (std::size_t i = 0; i < wanted.size(); ++i) fits = fits && learn(circuit_.head[i], wanted[i]);
  if (fits) search({circuit_.root});
  undo(0);
  return std::exchange(found_, {});
}

Values Stepper::head() const {
  Values state(circuit_.head.size());
  for (std::size_t i = 0; i < state.size(); ++i)
    if ((*tracked_)[i]) state[i] = values_[circuit_.head[i]];
  return state;
}

void Stepper::search(Goals goals) {
  poll_interrupt();
  if (!propagate(goals)) return;
  // Whatever is learned from here on only gives a special case of this state.
  const Values state = head();
  if (found_.contains(state)) return;
  const std::vector<bool> needed = needed_variables(goals);
  const auto choice = narrowest_choice(goals, [&](Id goal) {
    return std::ranges::any_of(variables_in(goal), [&](Id variable) { return needed[variable]; });
  });
  if (choice == goals.end()) {
    constexpr std::size_t kMostChoices = 300;
    if (std::size_t choices = kMostChoices; may_hold(goals, choices)) found_.insert(state);
    return;
  }
  for (const Id branch : circuit_.nodes[*choice].args) {
    if (value_of(branch) == kFalse || found_.contains(state)) continue;
    const std::size_t mark = trail_.size();
    *choice = branch;
    search(goals);
    undo(mark);
  }
}

bool Stepper::may_hold(Goals goals, std::size_t& choices) {
  if (!propagate(goals)) return false;
  const auto choice = narrowest_choice(goals, [](Id /*goal*/) { return true; });
  if (choice == goals.end() || choices == 0) return true;
  --choices;
  return std::ranges::any_of(circuit_.nodes[*choice].args, [&](Id branch) {
    const std::size_t mark = trail_.size();
    *choice = branch;
    const bool holds = value_of(branch) != kFalse && may_hold(goals, choices);
    undo(mark);
    return holds;
  });
}

Stepper::Goals::iterator Stepper::narrowest_choice(Goals& goals, const std::function<bool(Id)>& matters) {
  auto choice = goals.end();
  std::pair<std::ptrdiff_t, Id> best;
  for (auto goal = goals.begin(); goal != goals.end(); ++goal) {
    if (circuit_.nodes[*goal].op != Op::Or || !matters(*goal)) continue;
    const std::pair rank(std::ranges::count_if(circuit_.nodes[*goal].args,
                                               [&](Id branch) { return value_of(branch) != kFalse; }),
                         *goal);
    if (choice != goals.end() && rank >= best) continue;
    choice = goal;
    best = rank;
  }
  return choice;
}

std::vector<bool> Stepper::needed_variables(const Goals& goals) {
  std::vector<bool> needed(values_.size());
  bool grew = false;
  const auto need = [&](Id variable) {
    if (needed[variable] || table_.is_whole(values_[variable], circuit_.nodes[variable].width)) return;
    needed[variable] = grew = true;
  };
  for (std::size_t i = 0; i < circuit_.head.size(); ++i)
    if ((*tracked_)[i]) need(circuit_.head[i]);
  while (std::exchange(grew, false)) {
    for (const Id goal : goals) {
      const Circuit::Node& node = circuit_.nodes[goal];
      if (node.op == Op::Eq && (needed[node.args[0]] || needed[node.args[1]]))
        std::ranges::for_each(variables_in(goal), need);
    }
  }
  return needed;
}

const std::vector<Stepper::Id>& Stepper::variables_in(Id node) {
  const auto [entry, is_new] = variables_.try_emplace(node);
  if (!is_new) return entry->second;
  std::unordered_set<Id> seen{node};
  for (std::vector<Id> pending{node}; !pending.empty();) {
    const Id next = pending.back();
    pending.pop_back();
    if (circuit_.nodes[next].op == Op::Variable) entry->second.push_back(next);
    std::ranges::copy_if(circuit_.nodes[next].args, std::back_inserter(pending),
                         [&](Id arg) { return seen.insert(arg).second; });
  }
  return entry->second;
}

bool Stepper::propagate(Goals& goals) {
  for (std::size_t before = 0; std::exchange(before, epoch_) != epoch_;) {
    std::size_t kept = 0;
    // NOLINTNEXTLINE(modernize-loop-convert): a goal may add others.
    for (std::size_t i = 0; i < goals.size(); ++i) {
      const Progress progress = require(goals[i], goals);
      if (progress == Progress::Failed) return false;
      if (progress == Progress::Waiting) goals[kept++] = goals[i];
    }
    goals.resize(kept);
  }
  return true;
}

Stepper::Progress Stepper::require(Id goal, Goals& goals) {
  ++work;
  const Circuit::Node& node = circuit_.nodes[goal];
  if (node.op == Op::Not) return require_atom(node.args[0], false);
  if (node.op == Op::And) {
    // Once required it counts as true, so that a shared conjunction is taken apart only once.
    if (values_[goal] == kUnknown) goals.insert(goals.end(), node.args.begin(), node.args.end());
    return learn(goal, kTrue) ? Progress::Done : Progress::Failed;
  }
  if (node.op != Op::Or) return require_atom(goal, true);
  std::optional<Id> open;
  for (const Id branch : node.args) {
    const Value value = value_of(branch);
    if (value == kTrue) return Progress::Done;
    if (value == kUnknown && std::exchange(open, branch)) return Progress::Waiting;
  }
  if (!open) return Progress::Failed;
  goals.push_back(*open);
  return Progress::Done;
}

Stepper::Progress Stepper::require_atom(Id atom, bool wanted) {
  const Circuit::Node& node = circuit_.nodes[atom];
  if (!learn(atom, truth_value(wanted))) return Progress::Failed;
  if (node.args.empty()) return Progress::Done;
  if (node.op == Op::Eq && wanted) {
    for (std::size_t side = 0; side < 2; ++side) {
      if (circuit_.nodes[node.args[side]].op == Op::Variable &&
          !learn(node.args[side], value_of(node.args[1 - side])))
        return Progress::Failed;
    }
  }
  const Value computed = compute(atom);
  return computed == kUnknown              ? Progress::Waiting
         : computed == truth_value(wanted) ? Progress::Done
                                           : Progress::Failed;
}

bool Stepper::learn(Id node, Value value) {
  if (value == kUnknown || value == values_[node]) return true;
  const std::optional<Value> both = table_.meet(values_[node], value);
  if (!both || *both == values_[node]) return both.has_value();
  trail_.emplace_back(node, std::exchange(values_[node], *both));
  ++epoch_;
  return true;
}

void Stepper::undo(std::size_t mark) {
  for (; trail_.size() > mark; trail_.pop_back()) values_[trail_.back().first] = trail_.back().second;
  ++epoch_;
}

Value Stepper::value_of(Id node) {
  const Circuit::Node& entry = circuit_.nodes[node];
  if (entry.args.empty() || open_at_[node] == epoch_ || table_.is_whole(values_[node], entry.width))
    return values_[node];
  const Value value = compute(node);
  open_at_[node] = epoch_;
  if (value != values_[node]) trail_.emplace_back(node, std::exchange(values_[node], value));
  return value;
}

Value Stepper::compute(Id id) {
  ++work;
  const Circuit::Node& node = circuit_.nodes[id];
  switch (node.op) {
    case Op::Not:
      return opposite(value_of(node.args[0]));
    case Op::And:
    case Op::Or: {
      const Value decisive = truth_value(node.op == Op::Or);
      Value result = opposite(decisive);
      for (const Id arg : node.args) {
        const Value part = value_of(arg);
        if (part == decisive) return decisive;
        if (part == kUnknown) result = kUnknown;
      }
      return result;
    }
    case Op::Ite: {
      const Value condition = value_of(node.args[0]);
      return condition == kUnknown ? kUnknown : value_of(node.args[condition == kTrue ? 1 : 2]);
    }
    case Op::Eq: {
      const Value left = value_of(node.args[0]);
      const Value right = left == kUnknown ? kUnknown : value_of(node.args[1]);
      if (right == kUnknown) return kUnknown;
      if (left != right) return table_.meet(left, right) ? kUnknown : kFalse;
      return table_.is_whole(left, circuit_.nodes[node.args[0]].width) ? kTrue : kUnknown;
    }
    default:
      return apply(id);
  }
}

Value Stepper::apply(Id id) {
  const Circuit::Node& node = circuit_.nodes[id];
  const auto computed = [&] {
    Values args;
    for (const Id arg : node.args) args.push_back(value_of(arg));
    return table_.apply(node.term, args);
  };
  if (node.args.size() > 2) return computed();
  const std::uint64_t key = std::uint64_t{value_of(node.args.front())} << 32U | value_of(node.args.back());
  if (key == 0) return kUnknown;
  const auto [entry, is_new] = applied_[id].try_emplace(key);
  if (is_new) entry->second = computed();
  return entry->second;
}

}  // namespace catabs::states
