#include "engines/counterexamples/residue.h"

#include <bit>

#include "chc/build.h"
#include "engines/counterexamples/reader.h"
#include "smt/quantified_values.h"

namespace catabs::refute {
namespace {

// What a call to the solver costs, in the machine's units of work.
constexpr std::uint64_t kWorkPerCheck = 20'000;
constexpr std::uint64_t kWorkPerFormula = 5'000;
constexpr std::uint64_t kWorkPerUnknown = 3'000'000;

Term within(const Term& variable, const Interval& bounds) {
  Terms parts;
  if (is_small(bounds.low)) parts.push_back(make(Op::Ge, {variable, integer(bounds.low)}));
  if (is_small(bounds.high)) parts.push_back(make(Op::Le, {variable, integer(bounds.high)}));
  return conjunction(parts);
}

/// A counterexample is replayed by evaluation, which must not meet what SMT-LIB leaves open.
Term well_defined(const Terms& formulas) {
  Terms parts;
  for (const Term& part : subterms(formulas)) {
    if (part.is(Op::Field)) parts.push_back(is_constructor(part[0], part.constructor()));
    if (part.is(Op::Div) || part.is(Op::Mod) || part.is(Op::RealDiv)) {
      parts.push_back(negation(equal(part[1], number(0, part[1].sort()))));
    }
  }
  return conjunction(parts);
}

/// Ever weaker ways for the numbers to be small.
Terms smallness(const std::vector<Reader::Unknown>& unknowns) {
  Terms wishes;
  for (const Interval range : {Interval{0, 1}, {0, 2}, {0, 4}, {-2, 4}, {-10, 10}, {-100, 100}}) {
    Terms parts;
    for (const Reader::Unknown& unknown : unknowns) {
      if (unknown.variable.sort().is_int()) parts.push_back(within(unknown.variable, range));
      if (!unknown.variable.sort().is_bit_vector()) continue;
      const std::size_t width = unknown.variable.sort().width();
      if (std::bit_width(static_cast<std::size_t>(range.high)) < width)
        parts.push_back(make(Op::BvUle, {unknown.variable, bit_vector(range.high, width)}));
    }
    wishes.push_back(conjunction(parts));
  }
  return wishes;
}

/// The waiting constraints and the bounds of their variables, with the reasons for each.
struct Residue {
  Terms formulas;
  std::vector<Reasons> reasons;
};

std::optional<Residue> read_residue(Machine& machine, Reader& reader) {
  Residue residue;
  const Agenda& agenda = machine.agenda;
  for (GoalId id = agenda[kNoGoal].newer; id != kNoGoal; id = agenda[id].newer) {
    const Goal& goal = agenda[id];
    if (goal.constraint == nullptr) continue;
    machine.store.reasons = goal.reasons;
    const std::optional<Substitution> values = reader.read(goal.constraint->variables, goal.cells);
    if (!values) return std::nullopt;
    residue.formulas.push_back(substitute(goal.constraint->formula, *values));
    residue.reasons.push_back(machine.store.reasons);
  }
  for (const auto& [id, variable] : reader.unknowns()) {
    const Store::Variable& entry = machine.store.variable(id);
    if (!variable.sort().is_int() || entry.bounds == Interval()) continue;
    residue.formulas.push_back(within(variable, entry.bounds));
    residue.reasons.push_back(entry.reasons);
  }
  return residue;
}

bool bind_unknowns(Machine& machine, const Reader& reader, const Substitution& values) {
  return std::ranges::all_of(reader.unknowns(), [&](const Reader::Unknown& unknown) {
    const auto found = values.find(unknown.variable);
    return found == values.end() ||
           machine.store.unify(Value::variable(unknown.id),
                               machine.store.encode(found->second, machine.program.constants));
  });
}

}  // namespace

/// Adds the first of the wishes that can be granted.
void ResidueSolver::prefer(const Terms& wishes) {
  for (const Term& wish : wishes) {
    const Term granted = fresh_variable("granted", Sort::boolean());
    solver_->add(implies(granted, wish));
    if (wish.is(Op::True) || solver_->check({granted}) == smt::Answer::Sat) return solver_->add(granted);
  }
}

bool ResidueSolver::may_hold(Machine& machine) {
  if (checks_ > 8 * (refutations_ + 2) && ++occasions_ % 64 != 0) return true;
  ++checks_;
  const bool holds = decide(machine, false);
  if (!holds) ++refutations_;
  return holds;
}

bool ResidueSolver::decide(Machine& machine, bool assign) {
  Store& store = machine.store;
  Reader reader(store, machine.program.constants);
  const std::optional<Residue> residue = read_residue(machine, reader);
  if (!residue) return false;
  if (residue->formulas.empty()) return true;
  store.work += kWorkPerCheck + kWorkPerFormula * residue->formulas.size();
  if (!solver_) {
    const std::optional<Substitution> values = smt::small_solution(residue->formulas);
    if (values || is_hasty_) {
      const bool solved = values && (!assign || bind_unknowns(machine, reader, *values));
      store.reasons = kAllReasons;
      return solved;
    }
    solver_ = std::make_unique<smt::Solver>(smt::kBrief);
  }

  solver_->push();
  Terms labels;
  TermMap<Reasons> reasons;
  for (std::size_t i = 0; i < residue->formulas.size(); ++i) {
    labels.push_back(fresh_variable("label", Sort::boolean()));
    reasons.emplace(labels.back(), residue->reasons[i]);
    solver_->add(implies(labels.back(), residue->formulas[i]));
  }
  const smt::Answer answer = solver_->check(labels);
  bool solved = assign ? answer == smt::Answer::Sat : answer != smt::Answer::Unsat;
  if (solved && assign) {
    solver_->add(conjunction(labels));
    prefer({well_defined(residue->formulas)});
    prefer(smallness(reader.unknowns()));
    solved = solver_->check() == smt::Answer::Sat;
    for (const auto& [id, variable] : reader.unknowns()) {
      const Term value = solved ? smt::value_or_guess(*solver_, variable) : Term();
      solved = value && store.unify(Value::variable(id), store.encode(value, machine.program.constants));
    }
  }
  if (answer == smt::Answer::Unknown) store.work += kWorkPerUnknown;
  store.reasons = kAllReasons;
  if (answer == smt::Answer::Unsat) {
    store.reasons = 0;
    for (const Term& label : solver_->core()) store.reasons |= reasons.at(label);
  }
  solver_->pop();
  return solved;
}

}  // namespace catabs::refute
