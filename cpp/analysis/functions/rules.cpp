#include "analysis/functions/rules.h"

#include <algorithm>

#include "analysis/functions/descent.h"
#include "chc/build.h"
#include "chc/linear.h"
#include "smt/solver.h"

namespace catabs {
namespace {

/// Follows the data from the inputs of a clause to its other variables.
class Dataflow {
 public:
  CaseRule rule;
  Terms domains;  ///< Those of the calls, over the variables of the clause.

  void take_apart(const Term& pattern, const Term& value, Terms& tests) {
    if (pattern.is_variable() && known_.emplace(pattern, value).second) return;
    if (!pattern.is(Op::Construct)) {
      const Term name = fresh_variable("V", value.sort());
      known_.emplace(name, value);
      pending_.push_back(equal(name, pattern));
      return;
    }
    if (pattern.sort().constructors().size() > 1)
      tests.push_back(is_constructor(value, pattern.constructor()));
    for (std::size_t field = 0; field < pattern.args().size(); ++field) {
      take_apart(pattern[field], select_field(value, pattern.constructor(), field), tests);
    }
  }

  void require(const Term& formula) {
    for (const Term& part : conjuncts(formula)) pending_.push_back(part);
  }

  void follow() {
    for (std::size_t next = 0; next < pending_.size();) {
      if (!use(Term(pending_[next]))) {
        ++next;
        continue;
      }
      pending_.erase(pending_.begin() + static_cast<std::ptrdiff_t>(next));
      next = 0;
    }
  }

  /// Makes a guard of what is left. False if that cannot be done.
  bool close() {
    if (pending_.empty()) return true;
    const Term rest = conjunction(pending_);
    if (any_subterm(rest, [](const Term& part) { return !part.sort().is_basic() || part.is(Op::Apply); }))
      return false;
    const Term guard = smt::eliminate_quantifiers(quantify(Op::Exists, unknowns(rest), rest));
    if (guard) rule.guards.push_back(over_inputs(guard));
    return static_cast<bool>(guard);
  }

  const Substitution& known() const { return known_; }

  Terms unknowns(const Term& term) const {
    Terms variables = variables_of({term});
    std::erase_if(variables, [&](const Term& variable) { return known_.contains(variable); });
    return variables;
  }

  Term over_inputs(const Term& term) const { return refolded({substitute(term, known_)})[0]; }

 private:
  bool use(const Term& formula) {
    const Terms open = unknowns(formula);
    if (open.empty()) {
      for (const Term& guard : conjuncts(over_inputs(formula))) rule.guards.push_back(guard);
      return true;
    }
    for (std::size_t side = 0; side < 2 && formula.is(Op::Eq); ++side) {
      if ((formula[side].is(Op::Construct) || formula[side].is_variable()) &&
          unknowns(formula[1 - side]).empty()) {
        take_apart(formula[side], over_inputs(formula[1 - side]), rule.guards);
        return true;
      }
    }
    const Term value = open.size() == 1 ? solve_for(open[0], formula) : Term();
    if (value) known_.emplace(open[0], over_inputs(value));
    return static_cast<bool>(value);
  }

  Substitution known_;
  Terms pending_;
};

Dataflow flow_through(const Clause& clause, const PredicateMap<Reading>& readings) {
  const Atom& head = *clause.head;
  const Reading& own = readings.at(head.predicate);
  Dataflow flow;
  Terms stand_ins = fresh_variables("X", head.predicate.sorts());
  for (std::size_t i = 0; i < head.args.size(); ++i) {
    if (own.is_result(i)) continue;
    flow.take_apart(head.args[i], own.arguments[i], flow.rule.patterns);
    flow.take_apart(stand_ins[i], own.arguments[i], flow.rule.patterns);
  }
  for (const Term& constraint : clause.constraints) flow.require(constraint);
  for (Atom atom : clause.body) {
    // An input that is passed on as it came must look unchanged to the search for a descent.
    for (std::size_t i = 0; i < atom.args.size() && atom.predicate == head.predicate; ++i) {
      if (!own.is_result(i) && atom.args[i] == head.args[i] && atom.args[i].is_value())
        atom.args[i] = stand_ins[i];
    }
    const Reading& reading = readings.at(atom.predicate);
    const Substitution values = bind(reading.arguments, atom.args);
    flow.require(substitute(reading.claim, values));
    flow.domains.push_back(substitute(reading.domain, values));
  }
  flow.follow();
  return flow;
}

}  // namespace

std::optional<CaseRule> rule_of(const Clause& clause, const PredicateMap<Reading>& readings) {
  Dataflow flow = flow_through(clause, readings);
  for (const std::size_t position : readings.at(clause.head->predicate).results) {
    if (!flow.unknowns(clause.head->args[position]).empty()) return {};
    flow.rule.values.push_back(flow.over_inputs(clause.head->args[position]));
  }
  const Term domain = conjunction(flow.domains);
  if (!flow.unknowns(domain).empty() || !flow.close()) return {};
  flow.rule.domains = conjuncts(flow.over_inputs(domain));
  return flow.rule;
}

Substitution values_from_inputs(const Clause& clause, const PredicateMap<Reading>& readings) {
  return flow_through(clause, readings).known();
}

Terms CaseRule::calls() const {
  Terms roots = guards;
  roots.insert(roots.end(), domains.begin(), domains.end());
  roots.insert(roots.end(), values.begin(), values.end());
  return calls_in(roots);
}

}  // namespace catabs
