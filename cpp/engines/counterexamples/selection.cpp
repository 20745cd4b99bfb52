#include "engines/counterexamples/selection.h"

namespace catabs::refute {
namespace {

/// A chain of demands that is longer than this is probably a cycle.
constexpr int kLongestDemand = 200;

GoalId awaited_call(const Agenda& agenda, GoalId id) {
  for (const std::uint32_t blocker : agenda[id].status.blockers) {
    const GoalId producer = agenda.producer(blocker);
    if (producer != kNoGoal && producer != id) return producer;
  }
  return kNoGoal;
}

GoalId follow_demand(Machine& machine, GoalId id) {
  for (int length = 0; length < kLongestDemand; ++length) {
    ++machine.store.work;
    const GoalId next = awaited_call(machine.agenda, id);
    if (next == kNoGoal) break;
    id = next;
  }
  return id;
}

GoalId call_demanded_by(Machine& machine, const Goal& constraint, std::vector<std::uint32_t>& variables) {
  variables.clear();
  machine.collect_variables(*constraint.constraint, constraint.cells, variables);
  for (const std::uint32_t variable : variables) {
    if (const GoalId producer = machine.agenda.producer(variable); producer != kNoGoal) return producer;
  }
  return kNoGoal;
}

GoalId select_lazily(Machine& machine, GoalId Goal::*next) {
  const Agenda& agenda = machine.agenda;
  GoalId any_call = kNoGoal;
  std::vector<std::uint32_t> variables;
  for (GoalId id = agenda[kNoGoal].*next; id != kNoGoal; id = agenda[id].*next) {
    ++machine.store.work;
    const Goal& goal = agenda[id];
    if (goal.constraint != nullptr) {
      const GoalId demanded = call_demanded_by(machine, goal, variables);
      if (demanded != kNoGoal) return follow_demand(machine, demanded);
    } else if (goal.status.is_test) {
      return follow_demand(machine, id);
    } else if (any_call == kNoGoal) {
      any_call = id;
    }
  }
  return any_call == kNoGoal ? kNoGoal : follow_demand(machine, any_call);
}

GoalId select_eagerly(Machine& machine, bool fewest_rules) {
  const Agenda& agenda = machine.agenda;
  GoalId best = kNoGoal;
  std::size_t fewest = 0;
  std::vector<const Rule*> rules;
  for (GoalId id = agenda[kNoGoal].newer; id != kNoGoal; id = agenda[id].newer) {
    ++machine.store.work;
    if (agenda[id].constraint != nullptr) continue;
    if (!fewest_rules) return follow_demand(machine, id);
    rules.clear();
    machine.candidates(id, rules);
    if (best == kNoGoal || rules.size() < fewest) {
      best = id;
      fewest = rules.size();
    }
    if (fewest <= 2) break;
  }
  return best;
}

}  // namespace

GoalId select_call(Machine& machine, Selection selection) {
  const Agenda& agenda = machine.agenda;
  if (selection != Selection::FewestRules) {
    for (GoalId id = agenda[kNoGoal].older; id != kNoGoal; id = agenda[id].older) {
      if (agenda[id].status.is_ready) return id;
      machine.store.work += id % 4 == 0 ? 1 : 0;
    }
  }
  if (selection == Selection::NewestTest) return select_lazily(machine, &Goal::older);
  if (selection == Selection::OldestTest) return select_lazily(machine, &Goal::newer);
  return select_eagerly(machine, selection == Selection::FewestRules);
}

}  // namespace catabs::refute
