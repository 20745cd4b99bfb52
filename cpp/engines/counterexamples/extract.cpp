#include "engines/counterexamples/extract.h"

#include "chc/build.h"
#include "chc/evaluate.h"
#include "engines/counterexamples/reader.h"
#include "smt/quantified_values.h"
#include "support/interrupt.h"

namespace catabs::refute {
namespace {

class Extractor {
 public:
  explicit Extractor(Machine& machine)
      : machine_(machine),
        reader_(machine.store, machine.program.constants),
        defaults_([this](const Term& term) { return with_defaults(term); }) {}

  std::optional<Derivation> run() {
    const Agenda& agenda = machine_.agenda;
    std::vector<std::size_t> step_of(agenda.end());
    TermMap<std::size_t> derived;
    Derivation derivation;
    // A goal is older than its premises.
    for (GoalId id = agenda.end() - 1; id != kNoGoal; --id) {
      poll_interrupt();
      const Goal& goal = agenda[id];
      if (goal.constraint != nullptr) continue;
      const Term atom = read_atom(goal);
      if (!atom) return std::nullopt;
      const auto [entry, added] = derived.try_emplace(atom, derivation.steps.size());
      step_of[id] = entry->second;
      if (!added) continue;
      std::optional<Step> step = read_step(goal);
      if (!step) return std::nullopt;
      for (std::size_t i = 0; i < goal.rule->body.size(); ++i)
        step->premises.push_back(step_of[goal.premises + i]);
      derivation.steps.push_back(std::move(*step));
    }
    return steps_up_to(derivation, step_of[kRootGoal]);
  }

 private:
  Term with_defaults(const Term& term) {
    if (term.is_variable()) return default_for(term);
    return term.is(Op::Add) ? evaluate(term) : term;
  }

  Term default_for(const Term& variable) {
    if (!variable.sort().is_int()) {
      const Term value = default_value(variable.sort());
      return value ? value : variable;
    }
    for (; known_ < reader_.unknowns().size(); ++known_) {
      ids_.emplace(reader_.unknowns()[known_].variable, reader_.unknowns()[known_].id);
    }
    const Interval& bounds = machine_.store.variable(ids_.at(variable)).bounds;
    return integer(std::clamp<std::int64_t>(0, bounds.low, bounds.high));
  }

  Term read_value(Value value, Sort sort) {
    Term term = reader_.read(value, sort);
    if (!term || term.is_value()) return term;
    const Term result = defaults_(term);
    return result.is_value() ? result : Term();
  }

  Term read_atom(const Goal& goal) {
    const Predicate& predicate = goal.procedure->predicate;
    Terms args;
    for (std::size_t i = 0; i < predicate.arity(); ++i) {
      args.push_back(read_value(machine_.store.cell(goal.cells + i), predicate.sorts()[i]));
      if (!args.back()) return {};
    }
    return call(predicate, std::move(args));
  }

  std::optional<Step> read_step(const Goal& goal) {
    Store& store = machine_.store;
    const Rule& rule = *goal.rule;
    // Building fills the slots that nothing uses, and backtracking would not empty them in the old frame.
    const Frame frame = store.allocate(rule.slots);
    for (std::size_t i = 0; i < rule.slots; ++i) store.cell(frame + i) = store.cell(goal.frame + i);
    Step step{rule.clause};
    Substitution values;
    for (const auto& [variable, pattern] : rule.variables) {
      step.values.push_back(read_value(store.build(*pattern, frame), variable.sort()));
      if (!step.values.back()) return std::nullopt;
      values.emplace(variable, step.values.back());
    }
    for (const Term& term : terms_of(rule.source)) {
      if (!smt::evaluate_quantified(term, values)) return std::nullopt;
    }
    for (const Term& constraint : rule.source.constraints) {
      if (!smt::evaluate_quantified(constraint, values).is(Op::True)) return std::nullopt;
    }
    return step;
  }

  Machine& machine_;
  Reader reader_;
  Rewriter defaults_;

  TermMap<std::uint32_t> ids_;
  std::size_t known_ = 0;
};

}  // namespace

std::optional<Derivation> extract_derivation(Machine& machine) { return Extractor(machine).run(); }

Derivation steps_up_to(const Derivation& derivation, std::size_t last) {
  std::vector<bool> needed(last + 1);
  needed[last] = true;
  for (std::size_t i = last + 1; i-- > 0;) {
    if (!needed[i]) continue;
    for (const std::size_t premise : derivation.steps[i].premises) needed[premise] = true;
  }
  Derivation result;
  std::vector<std::size_t> moved(last + 1);
  for (std::size_t i = 0; i <= last; ++i) {
    if (!needed[i]) continue;
    moved[i] = result.steps.size();
    result.steps.push_back(derivation.steps[i]);
    for (std::size_t& premise : result.steps.back().premises) premise = moved[premise];
  }
  return result;
}

}  // namespace catabs::refute
