#include "engines/induction/prover.h"

#include <algorithm>

#include "analysis/functions/patterns.h"
#include "chc/build.h"
#include "engines/induction/obstacles.h"

namespace catabs::induction {
namespace {

constexpr std::size_t kMostInductionVariables = 3;

Term denial_of(const Terms& literals) {
  Terms parts;
  for (const Term& literal : literals) parts.push_back(negation(literal));
  return disjunction(parts);
}

/// The applications that the lemma of a function or test equates its results with.
Terms defined_calls(const Term& denied_lemma) {
  Terms calls;
  for (const Term& part : conjuncts(negation(denied_lemma))) {
    if (part.is(Op::Apply)) calls.push_back(part);
    if (part.is(Op::Eq) && part[1].is(Op::Apply) && calls_in({part}).size() == 1) calls.push_back(part[1]);
  }
  return calls;
}

}  // namespace

template <class Result, class Work>
Result Prover::within(Effort effort, Result failure, const Work& work) {
  theory_.allow(effort.steps);
  try {
    return work();
  } catch (const OutOfSteps&) {
    for (auto& entry : records_) entry.second.is_active = false;
    return failure;
  }
}

std::optional<std::size_t> Prover::prove_clause(const ClauseKey& clause, const Terms& variables,
                                                const Terms& literals, Effort effort) {
  return within(effort, std::optional<std::size_t>(), [&]() -> std::optional<std::size_t> {
    Draft draft{{.variables = variables, .formula = denial_of(literals), .clause = clause}};
    // The clause of a function is a case of its definition.
    const Terms focus = clause.head.empty() ? Terms() : defined_calls(literals.back());
    if (!refute(draft, {literals, variables, focus}, {effort.depth, kSplits, kRounds})) return {};
    return conclude(std::move(draft));
  });
}

Prover::Outcome Prover::prove_conjecture(const Term& formula, Effort effort) {
  return within(effort, Outcome::Open, [&] {
    Goal goal{{negation(formula)}};
    Hints unused;
    if (!simplify_goal(goal, theory_, unused) || tester_.can_hold(conjunction(goal.literals)))
      return Outcome::Useless;
    // It is an instance of a definition, in the main.
    if (any_subterm(conjunction(goal.literals), [](const Term& part) { return part.is(Op::Ite); }))
      return Outcome::Useless;
    return prove_lemma(goal.literals, effort.depth) ? Outcome::Proved : Outcome::Open;
  });
}

Prover::Outcome Prover::prove_claim(const Terms& formulas, Effort effort) {
  return within(effort, Outcome::Open, [&] {
    Goal goal{formulas};
    Hints unused;
    if (!simplify_goal(goal, theory_, unused)) return Outcome::Useless;
    const Terms literals = solve_patterns(goal.literals);
    if (tester_.can_hold(conjunction(literals))) return Outcome::Useless;
    Draft draft{{.variables = variables_of(literals), .formula = denial_of(literals)}};
    if (refute_at_once(draft, goal)) return Outcome::Useless;
    const bool is_nested = std::ranges::any_of(
        calls_in(literals), [](const Term& application) { return calls_in(application.args()).size() > 2; });
    if (!is_nested && prove_lemma(literals, effort.depth)) return Outcome::Proved;
    if (!is_nested || !refute(draft, {literals, draft.theorem.variables}, {effort.depth, kSplits, kRounds}))
      return Outcome::Open;
    conclude(std::move(draft));
    return Outcome::Proved;
  });
}

std::optional<TheoremUse> Prover::prove_lemma(const Terms& literals, int depth) {
  const Terms originals = variables_of(literals);
  Terms models;
  for (const Sort sort : sorts_of(originals))
    models.push_back(fresh_variable(sort.is_datatype() ? "X" : "N", sort));
  const Terms variables = standard_variables_.take(models);
  const Terms standard = substitute(literals, bind(originals, variables));
  Record& record = records_[conjunction(standard)];
  const bool has_failed = record.failed_depth >= depth && record.known_theorems == theory_.theorems().size();
  if (!record.theorem && !record.is_active && !has_failed) {
    record.is_active = true;
    record.theorem = induct(variables, standard, depth);
    record = {record.theorem, depth, theory_.theorems().size(), false};
  }
  if (!record.theorem) return {};
  return TheoremUse{*record.theorem, originals};
}

std::optional<std::size_t> Prover::induct(const Terms& variables, const Terms& literals, int depth) {
  Terms candidates = induction_variables(literals, theory_);
  candidates.resize(std::min(candidates.size(), kMostInductionVariables));
  // Every variable gets a try without further lemmas before any gets one with them.
  for (int nested = 0; nested < depth; nested = std::max(nested + 1, depth - 1)) {
    for (const Term& variable : candidates) {
      Draft draft{{.variables = variables, .formula = denial_of(literals)}};
      const auto descend_on = [&](const Term& next) {
        const auto position =
            static_cast<std::size_t>(std::ranges::find(variables, next) - variables.begin());
        if (std::ranges::count(draft.theorem.descent, position) == 0)
          draft.theorem.descent.push_back(position);
      };
      descend_on(variable);
      const Terms focus = leading_applications(literals, variable, theory_);
      for (const Term& application : focus) {
        for (const std::size_t position : theory_.function(application.symbol()).descent)
          descend_on(application[position]);
      }
      for (const Term& other : candidates) {
        if (other.sort().is_datatype()) descend_on(other);
      }
      const Term subject = variable.sort().is_int() ? make(Op::Le, {variable, integer(0)}) : variable;
      if (refute_cases(draft, {literals, variables, focus}, subject, {nested, kSplits, kRounds})) {
        return conclude(std::move(draft));
      }
    }
  }
  return {};
}

/// Restates the hints over the variables of the theorem, each once.
std::size_t Prover::conclude(Draft draft) {
  const Substitution origins = resolve_bindings(draft.origins);
  Rewriter restate = substituter(origins);
  TermSet seen;
  for (const Term& application : restate(draft.hints.unfoldings)) {
    if (seen.insert(application).second) draft.theorem.unfoldings.push_back(application);
  }
  std::vector<TheoremUse>& instances = draft.theorem.instances;
  for (const TheoremUse& hint : draft.hints.instances) {
    TheoremUse instance{hint.theorem, restate(hint.values)};
    if (std::count(instances.begin(), instances.end(), instance) == 0)
      instances.push_back(std::move(instance));
  }
  return theory_.add(std::move(draft.theorem));
}

}  // namespace catabs::induction
