// The part of the prover that works within one induction: cases, hypotheses, the solver, and calls for
// lemmas.
#include <algorithm>

#include "chc/build.h"
#include "engines/induction/generalize.h"
#include "engines/induction/matching.h"
#include "engines/induction/obstacles.h"
#include "engines/induction/prover.h"

namespace catabs::induction {
namespace {

constexpr std::size_t kMostSubjects = 2;
constexpr std::size_t kStepsPerSolverCall = 400;

void append(Hints& hints, const Hints& more) {
  hints.unfoldings.insert(hints.unfoldings.end(), more.unfoldings.begin(), more.unfoldings.end());
  hints.instances.insert(hints.instances.end(), more.instances.begin(), more.instances.end());
}

bool needs_solver(const Term& term) {
  return term.is_inequality() || term.is(Op::Ite) || term.is(Op::Or) ||
         (term.is(Op::Eq) && !term[0].sort().is_datatype() && !term[0].sort().is_bool()) ||
         !(term.sort().is_int() || term.sort().is_bool() || term.sort().is_datatype());
}

bool has_many_cases(const Goal& goal) {
  constexpr std::ptrdiff_t kFewCases = 2;
  return std::ranges::count_if(subterms(goal.literals), [](const Term& part) {
           return part.is(Op::Ite) || part.is(Op::Or) || part.is(Op::And);
         }) > kFewCases;
}

bool is_plain_fact(const Term& formula) {
  return !find_branching({formula}) && !(formula.is(Op::Not) ? formula[0] : formula).is(Op::Le);
}

}  // namespace

bool Prover::refute(Draft& draft, Goal goal, Allowance allowance) {
  if (!simplify_goal(goal, theory_, draft.hints)) return true;
  if (const Term subject = next_for_focus(goal, theory_))
    return refute_cases(draft, goal, subject, allowance);
  if (const Term subject = find_blocking(goal.literals)) {
    // The cases of a recursive function's result depend on each other, so they need one induction.
    const bool is_result = subject.is(Op::Apply) && subject.sort().is_datatype();
    if (is_result && draft.theorem.descent.empty() && allowance.depth > 0 &&
        refute_by_lemma(draft, goal, allowance.depth))
      return true;
    return refute_cases(draft, goal, subject, allowance);
  }
  if (const Term subject = find_branching(goal.literals))
    return (has_many_cases(goal) && refute_at_once(draft, goal)) ||
           refute_cases(draft, goal, subject, allowance);
  const std::vector<Consequence> implications =
      implications_for(goal, applications_in(goal.literals), theory_);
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

bool Prover::refute_at_once(Draft& draft, const Goal& goal) {
  std::vector<Consequence> known = hypotheses_for(goal, draft.theorem, theory_);
  Goal wider = goal;
  for (const Consequence& hypothesis : known) wider.literals.push_back(hypothesis.formula);
  for (Consequence& implied : implications_for(goal, applications_in(wider.literals), theory_))
    known.push_back(std::move(implied));
  return refute_by_solver(draft, goal, known);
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
  targets_.note(goal.literals, theory_);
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
  if (implications.empty() && !any_subterm(whole, needs_solver)) return false;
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
  return generalize(goal.literals, theory_, tester_, [&](const Conjecture& conjecture) {
    // A goal that has only grown would go on growing.
    const bool has_grown =
        !draft.theorem.descent.empty() && conjecture.origins.empty() &&
        applications_in(conjecture.literals).size() > applications_in({draft.theorem.formula}).size();
    if (const std::optional<TheoremUse> instance = prove_lemma(conjecture.literals, has_grown ? 1 : depth)) {
      draft.origins.insert(conjecture.origins.begin(), conjecture.origins.end());
      append(draft.hints, conjecture.hints);
      draft.hints.instances.push_back(*instance);
      return true;
    }
    return false;
  });
}

}  // namespace catabs::induction
