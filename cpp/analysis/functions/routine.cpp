#include "analysis/functions/routine.h"

#include "chc/build.h"
#include "chc/linear.h"

namespace catabs {
namespace {

class RoutinePlanner {
 public:
  RoutinePlanner(const Clause& clause, const ResultsOf& results_of, Interpreter& interpreter)
      : clause_(clause),
        results_of_(results_of),
        interpreter_(interpreter),
        constraints_(clause.constraints),
        calls_(clause.body) {}

  Routine run() {
    Terms results;
    if (clause_.head) {
      receive(inputs(*clause_.head));
      results = outputs(*clause_.head);
    }
    while (!constraints_.empty() || !calls_.empty()) {
      if (!solve_constraint() && !make_call()) draw(free_variable());
    }
    for (const Term& variable : variables_of(results)) {
      if (!is_known(variable)) draw(variable);
    }
    routine_.results = compile(results);
    routine_.slots = sorts_of(slots_);
    return std::move(routine_);
  }

 private:
  using Kind = Routine::Action::Kind;

  Terms inputs(const Atom& atom) const { return items_at(atom.args, results_of_(atom.predicate), false); }
  Terms outputs(const Atom& atom) const { return items_at(atom.args, results_of_(atom.predicate)); }

  Terms unknowns(const Terms& terms) const {
    Terms found = variables_of(terms);
    std::erase_if(found, [&](const Term& variable) { return std::ranges::count(slots_, variable) > 0; });
    return found;
  }
  bool is_known(const Term& term) const { return unknowns({term}).empty(); }

  std::vector<Interpreter::Program> compile(const Terms& terms) {
    std::vector<Interpreter::Program> programs;
    programs.reserve(terms.size());
    for (const Term& term : terms) programs.push_back(interpreter_.compile(term, slots_));
    return programs;
  }

  void draw(const Term& variable) {
    routine_.actions.push_back({Kind::Draw});
    slots_.push_back(variable);
  }

  /// The next slots get values that must match the patterns.
  void receive(const Terms& patterns) {
    for (const Term& pattern : patterns) {
      const bool is_new = pattern.is_variable() && !is_known(pattern);
      slots_.push_back(is_new ? pattern : fresh_variable("V", pattern.sort()));
      if (!is_new) constraints_.insert(constraints_.begin(), equal(slots_.back(), pattern));
    }
  }

  bool solve_constraint() {
    for (auto place = constraints_.begin(); place != constraints_.end(); ++place) {
      const Term constraint = *place;
      const Terms open = unknowns({constraint});
      const Term value = open.size() == 1 ? solve_for(open[0], constraint) : Term();
      const Terms parts = open.empty() || value ? Terms() : matched(constraint);
      if (!open.empty() && !value && parts.empty()) continue;
      constraints_.insert(constraints_.erase(place), parts.begin(), parts.end());
      if (!parts.empty()) return true;
      routine_.actions.push_back({value ? Kind::Assign : Kind::Test, compile({value ? value : constraint})});
      if (value) slots_.push_back(open[0]);
      return true;
    }
    return false;
  }

  /// What it takes for a known value to match a pattern.
  Terms matched(const Term& constraint) const {
    for (std::size_t side = 0; side < 2 && constraint.is(Op::Eq); ++side) {
      const Term& value = constraint[side];
      const Term& pattern = constraint[1 - side];
      if (!pattern.is(Op::Construct) || !is_known(value)) continue;
      Terms parts{is_constructor(value, pattern.constructor())};
      for (std::size_t i = 0; i < pattern.args().size(); ++i)
        parts.push_back(equal(select_field(value, pattern.constructor(), i), pattern[i]));
      return parts;
    }
    return {};
  }

  bool make_call() {
    const auto ready =
        std::ranges::find_if(calls_, [&](const Atom& atom) { return unknowns(inputs(atom)).empty(); });
    if (ready == calls_.end()) return false;
    routine_.actions.push_back({Kind::Call, compile(inputs(*ready)), ready->predicate});
    receive(outputs(*ready));
    calls_.erase(ready);
    return true;
  }

  /// One that nothing else will compute, if there is one. Structures come first, as premises test them.
  Term free_variable() const {
    Terms needed = constraints_;
    Terms computed;
    for (const Atom& atom : calls_) {
      std::ranges::copy(inputs(atom), std::back_inserter(needed));
      std::ranges::copy(outputs(atom), std::back_inserter(computed));
    }
    for (const Term& constraint : constraints_) {
      if (constraint.is(Op::Eq) && constraint[0].is_variable()) computed.push_back(constraint[0]);
    }
    computed = variables_of(computed);
    return std::ranges::min(unknowns(needed), {}, [&](const Term& variable) {
      return std::pair(std::ranges::count(computed, variable), !variable.sort().is_datatype());
    });
  }

  const Clause& clause_;
  const ResultsOf& results_of_;
  Interpreter& interpreter_;
  Terms constraints_;
  std::vector<Atom> calls_;
  Terms slots_;
  Routine routine_;
};

}  // namespace

Routine plan_routine(const Clause& clause, const ResultsOf& results_of, Interpreter& interpreter) {
  return RoutinePlanner(clause, results_of, interpreter).run();
}

}  // namespace catabs
