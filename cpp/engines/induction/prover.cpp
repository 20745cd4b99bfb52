#include "engines/induction/prover.h"

#include <algorithm>

#include "chc/build.h"
#include "engines/induction/generalize.h"
#include "engines/induction/matching.h"
#include "engines/induction/obstacles.h"

namespace catabs::induction {
namespace {

constexpr int kSplits = 2;
constexpr int kRounds = 2;
constexpr std::size_t kMostInductionVariables = 3;
constexpr std::size_t kMostSubjects = 2;
constexpr std::size_t kStepsPerSolverCall = 400;

void append(Hints& hints, const Hints& more) {
  hints.unfoldings.insert(hints.unfoldings.end(), more.unfoldings.begin(), more.unfoldings.end());
  hints.instances.insert(hints.instances.end(), more.instances.begin(), more.instances.end());
}

Term denial_of(const Terms& literals) {
  Terms parts;
  for (const Term& literal : literals) parts.push_back(negation(literal));
  return disjunction(parts);
}

bool is_arithmetic(const Term& term) {
  return term.is(Op::Le) || (term.is(Op::Eq) && term[0].sort().is_int());
}

bool is_plain_fact(const Term& formula) {
  return !find_branching({formula}) && !(formula.is(Op::Not) ? formula[0] : formula).is(Op::Le);
}

}  // namespace

bool Prover::prove_clause(const ClauseKey& clause, const Terms& variables, const Terms& literals,
                          Effort effort) {
  theory_.allow(effort.steps);
  try {
    Draft draft{{.variables = variables, .formula = denial_of(literals), .clause = clause}};
    if (!refute(draft, {literals, variables}, {effort.depth, kSplits, kRounds})) return false;
    conclude(std::move(draft));
    return true;
  } catch (const OutOfSteps&) {
    for (auto& entry : records_) entry.second.is_active = false;
    return false;
  }
}

Prover::Outcome Prover::prove_conjecture(const Term& formula, Effort effort) {
  theory_.allow(effort.steps);
  try {
    Goal goal{{negation(formula)}};
    Hints unused;
    if (!simplify_goal(goal, theory_, unused) || tester_.can_hold(conjunction(goal.literals)))
      return Outcome::Useless;
    // It is an instance of a definition, in the main.
    if (any_subterm(conjunction(goal.literals), [](const Term& part) { return part.is(Op::Ite); }))
      return Outcome::Useless;
    return prove_lemma(goal.literals, effort.depth) ? Outcome::Proved : Outcome::Open;
  } catch (const OutOfSteps&) {
    for (auto& entry : records_) entry.second.is_active = false;
    return Outcome::Open;
  }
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
        draft.theorem.descent.push_back(std::find(variables.begin(), variables.end(), next) -
                                        variables.begin());
      };
      descend_on(variable);
      for (const Term& other : candidates) {
        if (other != variable && other.sort().is_datatype()) descend_on(other);
      }
      const Term subject = variable.sort().is_int() ? make(Op::Le, {variable, integer(0)}) : variable;
      if (refute_cases(draft, {literals, variables}, subject, {nested, kSplits, kRounds})) {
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

bool Prover::refute(Draft& draft, Goal goal, Allowance allowance) {
  if (!simplify_goal(goal, theory_, draft.hints)) return true;
  if (const Term subject = find_branching(goal.literals))
    return refute_cases(draft, goal, subject, allowance);
  const std::vector<Consequence> implications = implications_for(goal, theory_);
  if (allowance.rounds > 0) {
    std::vector<Consequence> news = hypotheses_for(goal, draft.theorem, theory_);
    if (!news.empty() && news[0].brings_new_terms && allowance.splits > 0) {
      // After one more case distinction a hypothesis may fit as it stands.
      const Terms subjects = subjects_to_split(goal, theory_);
      if (!subjects.empty() &&
          refute_cases(draft, goal, subjects[0], {0, allowance.splits - 1, allowance.rounds}))
        return true;
    }
    std::copy_if(implications.begin(), implications.end(), std::back_inserter(news),
                 [](const Consequence& implied) { return is_plain_fact(implied.formula); });
    if (!news.empty()) {
      if (allowance.rounds < kRounds && refute_by_solver(draft, goal, implications)) return true;
      for (const Consequence& consequence : news) {
        goal.literals.push_back(consequence.formula);
        append(draft.hints, consequence.hints);
      }
      --allowance.rounds;
      return refute(draft, std::move(goal), allowance);
    }
  }
  return refute_by_solver(draft, goal, implications) || refute_stuck(draft, goal, allowance);
}

bool Prover::refute_cases(Draft& draft, const Goal& goal, const Term& subject, Allowance allowance) {
  const bool is_condition = subject.sort().is_bool();
  const std::size_t unfoldings = draft.hints.unfoldings.size();
  const std::size_t instances = draft.hints.instances.size();
  for (std::size_t index = 0; index < (is_condition ? 2 : subject.sort().constructors().size()); ++index) {
    Goal branch = goal;
    if (is_condition) {
      branch.literals.push_back(index == 0 ? subject : negation(subject));
    } else {
      const Term value = construct_fresh(subject.sort(), index);
      for (std::size_t field = 0; field < value.args().size(); ++field) {
        draft.origins.emplace(value[field], select_field(subject, index, field));
      }
      branch.literals.push_back(equal(subject, value));
    }
    if (!refute(draft, std::move(branch), allowance)) {
      draft.hints.unfoldings.resize(unfoldings);
      draft.hints.instances.resize(instances);
      return false;
    }
  }
  return true;
}

bool Prover::refute_stuck(Draft& draft, const Goal& goal, Allowance allowance) {
  Terms subjects = allowance.splits > 0 ? subjects_to_split(goal, theory_) : Terms();
  subjects.resize(std::min(subjects.size(), kMostSubjects));
  for (const Term& subject : subjects) {
    if (refute_cases(draft, goal, subject, {0, allowance.splits - 1, 1})) return true;
  }
  if (allowance.depth == 0) return false;
  if (refute_by_lemma(draft, goal, allowance.depth)) return true;
  return !subjects.empty() &&
         refute_cases(draft, goal, subjects[0], {allowance.depth, allowance.splits - 1, 1});
}

bool Prover::refute_by_solver(Draft& draft, const Goal& goal, const std::vector<Consequence>& implications) {
  Terms formulas = goal.literals;
  for (const Consequence& implied : implications) formulas.push_back(implied.formula);
  const Term whole = conjunction(formulas);
  // Rewriting has already done all that the solver could do with equations alone.
  if (implications.empty() && !any_subterm(whole, is_arithmetic)) return false;
  if (!solved_.contains(whole)) {
    theory_.spend(kStepsPerSolverCall);
    solver_.push();
    solver_.add(whole);
    solved_.emplace(whole, solver_.check() == smt::Answer::Unsat);
    solver_.pop();
  }
  if (!solved_.at(whole)) return false;
  for (const Consequence& implied : implications) append(draft.hints, implied.hints);
  return true;
}

bool Prover::refute_by_lemma(Draft& draft, const Goal& goal, int depth) {
  for (const Conjecture& conjecture : generalize(goal.literals, theory_, tester_)) {
    // A goal that has only grown would go on growing.
    const bool has_grown =
        !draft.theorem.clause && conjecture.origins.empty() &&
        applications_in(conjecture.literals).size() > applications_in({draft.theorem.formula}).size();
    if (const std::optional<TheoremUse> instance = prove_lemma(conjecture.literals, has_grown ? 1 : depth)) {
      draft.origins.insert(conjecture.origins.begin(), conjecture.origins.end());
      append(draft.hints, conjecture.hints);
      draft.hints.instances.push_back(*instance);
      return true;
    }
  }
  return false;
}

}  // namespace catabs::induction
