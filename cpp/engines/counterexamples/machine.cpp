#include "engines/counterexamples/machine.h"

#include <bit>

#include "engines/counterexamples/propagator.h"
#include "support/interrupt.h"

namespace catabs::refute {
namespace {

/// How far into a term to look for variables to wait for.
constexpr int kVisits = 16;
/// Bounds may creep on for ever, as under X < Y and Y < X. The SMT solver has the last word anyway.
constexpr std::uint32_t kMostWakings = 12;
constexpr std::size_t kEntriesPerGoal = 16;

}  // namespace

Machine::Result Machine::restart() {
  undo({});
  const std::size_t args = store.allocate(start_.args.size());
  for (std::size_t i = 0; i < start_.args.size(); ++i) {
    const Value value = store.encode(start_.args[i], program.constants);
    store.cell(args + i) = value;
  }
  agenda.enqueue(agenda.add({.procedure = &program.procedures[start_.procedure], .cells = args}));
  return settle(true);
}

Machine::Result Machine::choose(GoalId id, const Rule& rule, Reasons reasons) {
  store.reasons = reasons;
  return settle(commit(id, rule, true));
}

Machine::Result Machine::assign(std::uint32_t variable, Value value, Reasons reasons) {
  store.reasons = reasons;
  return settle(store.unify(Value::variable(variable), value));
}

std::optional<Machine::Result> Machine::resume_postponed() {
  bool any = false;
  store.work += agenda.end() / 4;
  for (GoalId id = kRootGoal; id < agenda.end(); ++id) {
    if (agenda[id].status.state != Goal::State::New) continue;
    agenda.enqueue(id);
    any = true;
  }
  return any ? std::optional(settle(true)) : std::nullopt;
}

void Machine::undo(const Mark& mark) {
  store.undo(mark.store);
  agenda.undo(mark.agenda);
  size = mark.size;
  changes_seen_ = mark.store.changes;
}

bool Machine::is_too_long() const {
  const Mark now = mark();
  return now.agenda.goals > limits.goals ||
         now.store.cells + now.store.changes + now.agenda.statuses + now.agenda.watches >
             kEntriesPerGoal * limits.goals;
}

Machine::Result Machine::settle(bool consistent) {
  Result result = Result::Failed;
  for (std::uint32_t steps = 1; consistent; ++steps) {
    if (steps % 1024 == 0) poll_interrupt();
    if (size.count > limits.size || is_too_long()) {
      result = size.count > limits.size ? Result::TooLarge : Result::TooLong;
      break;
    }
    for (; changes_seen_ < store.changes().size(); ++changes_seen_) {
      agenda.wake_watchers(store.changes()[changes_seen_].variable);
    }
    const GoalId id = agenda.dequeue();
    if (id == kNoGoal) {
      result = Result::Open;
      break;
    }
    store.work += 4;
    consistent = agenda[id].constraint != nullptr ? step_constraint(id) : step_call(id);
  }
  agenda.clear_queue();
  return result;
}

void Machine::collect_variables(const Constraint& constraint, Frame frame,
                                std::vector<std::uint32_t>& found) {
  for (const Binding& binding : constraint.variables) {
    store.collect_variables(store.build(*binding.pattern, frame), kVisits, found);
  }
}

void Machine::wait(GoalId id, const Goal::Status& status) {
  agenda.set_status(id, status);
  for (const std::uint32_t variable : touched_) agenda.watch(variable, id);
}

bool Machine::step_constraint(GoalId id) {
  const Goal& goal = agenda[id];
  store.reasons = goal.reasons;
  const Outcome outcome = goal.wakings > kMostWakings
                              ? Outcome::Pending
                              : propagate(*goal.constraint, goal.cells, store, program.constants);
  if (outcome == Outcome::Done) agenda.set_status(id, {Goal::State::Done});
  if (outcome == Outcome::Pending) {
    touched_.clear();
    collect_variables(*goal.constraint, goal.cells, touched_);
    wait(id, {Goal::State::Waiting, true});
  }
  return outcome != Outcome::Failed;
}

void Machine::candidates(GoalId id, std::vector<const Rule*>& rules) {
  const Goal& goal = agenda[id];
  const std::size_t arity = goal.procedure->is_output.size();
  if (args_.size() < arity) args_.resize(arity);
  Signature signature;
  for (std::size_t i = 0; i < arity; ++i) {
    store.reasons = 0;
    args_[i].first = store.resolve(store.cell(goal.cells + i));
    args_[i].second = store.reasons;
    if (!args_[i].first.is_variable()) signature.set(i, args_[i].first);
  }
  store.reasons = goal.reasons;
  const std::vector<const Rule*>& all = id == kRootGoal ? start_.rules : goal.procedure->rules;
  store.work += all.size() / 4;
  for (const Rule* rule : all) {
    if (const std::uint64_t bits = signature.clashes(rule->signature); bits != 0) {
      store.reasons |= args_[static_cast<std::size_t>(std::countr_zero(bits)) / 8].second;
      continue;
    }
    bool clashes = false;
    for (const auto& [position, root] : rule->keys) {
      const auto& [value, reasons] = args_[position];
      clashes = !value.is_variable() && !value.same_root(root);
      if (clashes) {
        store.reasons |= reasons;
        break;
      }
    }
    if (!clashes) rules.push_back(rule);
  }
}

// As long as the variables that two fitting rules would touch stay as they are, both go on fitting.
bool Machine::step_call(GoalId id) {
  rules_.clear();
  candidates(id, rules_);
  if (rules_.size() == 1) return commit(id, *rules_.front(), false);
  touched_.clear();
  Goal::Status status{.state = Goal::State::Waiting, .is_ready = true};
  const Rule* only = nullptr;
  for (const Rule* rule : rules_) {
    if (only == nullptr && rule == rules_.back()) return commit(id, *rule, false);
    if (!fits(id, *rule, status.blockers[only == nullptr ? 0 : 1], status.is_ready)) continue;
    if (only != nullptr) {
      status.is_test = !claim_outputs(id);
      status.is_ready = status.is_ready && !(only->tested.empty() && rule->tested.empty());
      wait(id, status);
      return true;
    }
    only = rule;
  }
  return only != nullptr && commit(id, *only, false);
}

bool Machine::enter(const Rule& rule, const Stage& stage, std::size_t args, Frame frame) {
  for (const std::size_t position : stage.positions) {
    if (!store.match(*rule.head[position], store.cell(args + position), frame)) return false;
  }
  for (const Limit& limit : stage.limits) {
    if (!store.narrow(store.build(*limit.pattern, frame), limit.bounds)) return false;
  }
  for (const Constraint* constraint : stage.constraints) {
    const Outcome outcome = propagate(*constraint, frame, store, program.constants);
    if (outcome == Outcome::Failed) return false;
    if (outcome == Outcome::Pending) pending_.push_back(constraint);
  }
  return true;
}

void Machine::note_touched(const Store::Mark& since, Frame frame) {
  const auto first = static_cast<std::ptrdiff_t>(touched_.size());
  for (std::size_t i = since.changes; i < store.changes().size(); ++i) {
    const std::uint32_t variable = store.changes()[i].variable;
    touched_.push_back(variable);
    const Value& binding = store.variable(variable).binding;
    if (binding.is_variable()) touched_.push_back(binding.id);
  }
  for (const Constraint* constraint : pending_) collect_variables(*constraint, frame, touched_);
  pending_.clear();
  const auto is_new = [&](std::uint32_t variable) { return variable >= since.variables; };
  touched_.erase(std::remove_if(touched_.begin() + first, touched_.end(), is_new), touched_.end());
}

bool Machine::fits(GoalId id, const Rule& rule, std::uint32_t& blocker, bool& is_ready) {
  const Store::Mark start = store.mark();
  const Reasons reasons = store.reasons;
  const std::size_t first = touched_.size();
  const Frame frame = store.allocate(rule.slots);
  pending_.clear();
  blocker = kNoVariable;
  bool fitting = enter(rule, rule.guard, agenda[id].cells, frame);
  if (fitting) {
    note_touched(start, frame);
    for (std::size_t i = first; i < touched_.size() && agenda.producer(blocker) == kNoGoal; ++i) {
      if (i == first || agenda.producer(touched_[i]) != kNoGoal) blocker = touched_[i];
    }
    if (is_ready && blocker == kNoVariable) {
      for (const Node* input : rule.tested)
        store.collect_variables(store.build(*input, frame), kVisits, touched_);
    }
    const bool is_known = touched_.size() == first;
    const Store::Mark guarded{start.cells, start.variables, store.changes().size()};
    fitting = enter(rule, rule.rest, agenda[id].cells, frame);
    if (fitting) note_touched(guarded, frame);
    is_ready = is_ready && (is_known || !fitting);
  }
  store.undo(start);
  if (fitting) {
    store.reasons = reasons;
  } else {
    touched_.resize(first);
  }
  return fitting;
}

/// Returns whether the call has outputs and nothing is demanded of them.
bool Machine::claim_outputs(GoalId id) {
  const Goal& goal = agenda[id];
  bool has_output = false;
  bool is_free = true;
  const std::size_t first = touched_.size();
  for (std::size_t i = 0; i < goal.procedure->is_output.size(); ++i) {
    if (!goal.procedure->is_output[i]) continue;
    const Value value = store.resolve(store.cell(goal.cells + i));
    has_output = true;
    is_free = is_free && value.is_variable();
    store.collect_variables(value, kVisits, touched_);
  }
  for (std::size_t i = first; i < touched_.size(); ++i) {
    const GoalId producer = agenda.producer(touched_[i]);
    if (producer == kNoGoal) agenda.set_producer(touched_[i], id);
    is_free = is_free && (producer == kNoGoal || producer == id);
  }
  return has_output && is_free;
}

std::size_t Machine::invented_input(const Store::Mark& since) const {
  std::size_t fields = 0;
  for (std::size_t i = since.changes; i < store.changes().size(); ++i) {
    const std::uint32_t variable = store.changes()[i].variable;
    if (agenda.producer(variable) == kNoGoal) fields += store.variable(variable).binding.arity;
  }
  return fields;
}

bool Machine::commit(GoalId id, const Rule& rule, bool chosen) {
  const Store::Mark start = store.mark();
  const Frame frame = store.allocate(rule.slots);
  pending_.clear();
  if (!enter(rule, rule.guard, agenda[id].cells, frame)) return false;
  const bool guessed = !pending_.empty() || store.changes().size() > start.changes;
  const std::size_t growth =
      std::max<std::size_t>(invented_input(start), chosen && guessed && rule.recursive ? 1 : 0);
  if (!enter(rule, rule.rest, agenda[id].cells, frame)) return false;

  const Reasons reasons = store.reasons;
  if (growth > 0) size = {size.count + growth, size.reasons | reasons};
  if (size.count > limits.size) return true;
  agenda.set_status(id, {Goal::State::Done});
  Goal& goal = agenda[id];
  goal.rule = &rule;
  goal.frame = frame;
  goal.premises = agenda.end();
  for (const Call& call : rule.body) add_call(call, frame, reasons);
  for (const Constraint* constraint : pending_) {
    agenda.enqueue(agenda.add({.constraint = constraint, .cells = frame, .reasons = reasons}));
  }
  return true;
}

void Machine::add_call(const Call& call, Frame frame, Reasons reasons) {
  const Procedure& procedure = program.procedures[call.procedure];
  const std::size_t args = store.allocate(call.args.size());
  const GoalId id = agenda.add({.procedure = &procedure, .cells = args, .reasons = reasons});
  if (!call.postponed) agenda.enqueue(id);
  for (std::size_t i = 0; i < call.args.size(); ++i) {
    const Value value = store.build(*call.args[i], frame);
    store.cell(args + i) = value;
    if (!procedure.is_output[i]) continue;
    const Value output = store.resolve(value);
    if (output.is_variable() && agenda.producer(output.id) == kNoGoal) agenda.set_producer(output.id, id);
  }
}

}  // namespace catabs::refute
