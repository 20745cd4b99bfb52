#include "check/check_derivation.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/evaluate.h"
#include "smt/quantified_values.h"
#include "support/interrupt.h"

namespace catabs {
namespace {

std::optional<Atom> evaluate_atom(const Atom& atom, const Substitution& values) {
  Atom ground{atom.predicate};
  for (const Term& arg : atom.args) {
    ground.args.push_back(smt::evaluate_quantified(arg, values));
    if (!ground.args.back()) return std::nullopt;
  }
  return ground;
}

/// One array can be written in several ways.
bool same_value(const Term& left, const Term& right) {
  return left == right || evaluate(equal(left, right)) == boolean(true);
}

/// Adds what the step derives to `derived`, or returns what is wrong with it.
std::string replay(const Problem& problem, const Step& step, std::vector<std::optional<Atom>>& derived) {
  if (step.clause >= problem.clauses.size()) return "there is no such clause";
  const Clause& clause = problem.clauses[step.clause];
  const Terms variables = variables_of(clause);
  if (step.values.size() != variables.size()) return "it has the wrong number of values";
  Substitution values;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    const Term& value = step.values[i];
    if (!value || !value.is_value() || value.sort() != variables[i].sort()) {
      return variables[i].name() + " has no value of sort " + to_string(variables[i].sort());
    }
    values.emplace(variables[i], value);
  }
  for (const Term& constraint : clause.constraints) {
    const Term truth = smt::evaluate_quantified(constraint, values);
    if (!truth) return "a constraint has no defined value";
    if (!truth.is(Op::True)) return "a constraint is false";
  }
  if (step.premises.size() != clause.body.size()) return "it has the wrong number of premises";
  for (std::size_t i = 0; i < clause.body.size(); ++i) {
    if (step.premises[i] >= derived.size()) return "a premise is not an earlier step";
    const std::optional<Atom> needed = evaluate_atom(clause.body[i], values);
    const std::optional<Atom>& given = derived[step.premises[i]];
    if (!needed || !given || needed->predicate != given->predicate ||
        !std::ranges::equal(needed->args, given->args, same_value)) {
      return "the premise for " + to_string(clause.body[i].predicate) + " derives something else";
    }
  }
  derived.push_back(clause.head ? evaluate_atom(*clause.head, values) : std::nullopt);
  return clause.head && !derived.back() ? "the head has no defined value" : "";
}

}  // namespace

std::string check_derivation(const Problem& problem, std::size_t property, const Derivation& derivation) {
  if (derivation.steps.empty()) return "the derivation has no steps";
  std::vector<std::optional<Atom>> derived;
  for (std::size_t i = 0; i < derivation.steps.size(); ++i) {
    poll_interrupt();
    const std::string fault = replay(problem, derivation.steps[i], derived);
    if (!fault.empty()) return "step " + std::to_string(i + 1) + ": " + fault;
  }
  const Clause& last = problem.clauses[derivation.steps.back().clause];
  return last.is_query() && last.property == property ? "" : "the last step is not a query of the property";
}

}  // namespace catabs
