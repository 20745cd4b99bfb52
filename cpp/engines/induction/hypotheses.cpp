#include "engines/induction/hypotheses.h"

#include <algorithm>

#include "chc/build.h"
#include "engines/induction/matching.h"

namespace catabs::induction {
namespace {

constexpr std::size_t kMostHypotheses = 6;
constexpr std::size_t kMostImplications = 48;

/// Normalises formulas under a goal. Their hints accumulate, since the normaliser remembers its results.
class UnderGoal {
 public:
  UnderGoal(const Goal& goal, Theory& theory) : normalize_(theory, hints_) {
    for (const Term& literal : goal.literals) normalize_.assume(literal);
  }

  Consequence consequence(const Term& formula, TheoremUse instance) {
    Consequence result{normalize_(formula), hints_};
    result.hints.instances.push_back(std::move(instance));
    return result;
  }

 private:
  Hints hints_;
  Normalizer normalize_;
};

/// The proper parts of a constructor term, each with the selectors that reach it from `path`.
void collect_parts(const Term& value, const Term& path, std::vector<std::pair<Term, Term>>& parts) {
  constexpr std::size_t kMostParts = 64;
  for (std::size_t i = 0; value.is(Op::Construct) && i < value.args().size() && parts.size() < kMostParts;
       ++i) {
    const Term selector = select_field(path, value.constructor(), i);
    parts.emplace_back(value[i], selector);
    collect_parts(value[i], selector, parts);
  }
}

/// `value` in terms of the selectors of `path`, whose value is `whole`. Null unless it is smaller.
Term spell_smaller(const Term& value, const Term& whole, const Term& path) {
  std::vector<std::pair<Term, Term>> parts;
  collect_parts(whole, path, parts);
  for (const auto& [part, selector] : parts) {
    if (part == value) return selector;
  }
  if (!value.is(Op::Construct) || !whole.is(Op::Construct) || value.constructor() != whole.constructor())
    return {};
  Terms fields;
  for (std::size_t i = 0; i < value.args().size(); ++i) {
    const Term selector = select_field(path, value.constructor(), i);
    fields.push_back(value[i] == whole[i] ? selector : spell_smaller(value[i], whole[i], selector));
    if (!fields.back()) return {};
  }
  return value.with_args(std::move(fields));
}

/// The condition under which `instance` lies below the goal, or null. A smaller datatype value is respelt
/// with selectors, which is how the checker knows it.
Term descend(TheoremUse& instance, const Goal& goal, const Theorem& theorem) {
  for (const std::size_t position : theorem.descent) {
    Term& value = instance.values[position];
    const Term& current = goal.values[position];
    if (value == current) continue;
    if (value.sort().is_int()) {
      const LinearSum change = linearize_difference(value, current);
      return change.parts.empty() && change.constant < 0 ? make(Op::Gt, {current, integer(0)}) : Term();
    }
    const Term spelt = spell_smaller(value, current, theorem.variables[position]);
    if (!spelt) return {};
    value = spelt;
    return boolean(true);
  }
  return {};
}

/// Values for the variables of the theorem: what matching suggests, and otherwise those of the goal.
std::vector<Terms> candidate_values(const Goal& goal, const Theorem& theorem, const Terms& applications) {
  const std::size_t leading = theorem.descent[0];
  std::vector<std::pair<Term, Term>> parts;
  collect_parts(goal.values[leading], theorem.variables[leading], parts);
  Terms smaller;
  for (const auto& part : parts) {
    if (part.first.sort() == theorem.variables[leading].sort()) smaller.push_back(part.first);
  }
  if (goal.values[leading].sort().is_int())
    smaller.push_back(make(Op::Sub, {goal.values[leading], integer(1)}));

  std::vector<Match> matches{Match(theorem.variables)};
  for (Match& match : matches_among(theorem.variables, triggers_of(theorem.formula), applications)) {
    matches.push_back(std::move(match));
  }
  std::vector<Terms> candidates;
  for (const Match& match : matches) {
    Terms values = match.values();
    for (const Term& first : values[leading] ? Terms{values[leading]} : smaller) {
      values[leading] = first;
      for (std::size_t i = 0; i < values.size(); ++i) {
        if (!values[i]) values[i] = goal.values[i];
      }
      if (std::count(candidates.begin(), candidates.end(), values) == 0) candidates.push_back(values);
    }
  }
  return candidates;
}

}  // namespace

std::vector<Consequence> hypotheses_for(const Goal& goal, const Theorem& theorem, Theory& theory) {
  if (theorem.descent.empty()) return {};
  const Terms applications = applications_in(goal.literals);
  const TermSet present(applications.begin(), applications.end());
  struct Scored {
    Consequence consequence;
    Term leading;
    int score;
  };
  std::vector<Scored> found;
  UnderGoal context(goal, theory);
  for (const Terms& values : candidate_values(goal, theorem, applications)) {
    TheoremUse instance{kHypothesis, values};
    const Term condition = descend(instance, goal, theorem);
    if (!condition) continue;
    const Term formula = implies(condition, theorem.said_of(values));
    Consequence consequence = context.consequence(formula, std::move(instance));
    if (consequence.formula.is(Op::False)) return {consequence};
    const Terms used = applications_in({consequence.formula});
    const auto shared =
        std::count_if(used.begin(), used.end(), [&](const Term& t) { return present.contains(t); });
    if (consequence.formula.is(Op::True) || (shared == 0 && !used.empty())) continue;
    // It would have the goal split on a call that this case does not make.
    const Term blocking = find_blocking({consequence.formula});
    if (blocking && blocking.is(Op::Apply) && !present.contains(blocking)) continue;
    consequence.brings_new_terms = shared < std::ssize(used);
    found.push_back({std::move(consequence), values[theorem.descent[0]],
                     static_cast<int>(3 * shared - std::ssize(used))});
  }
  const auto is_foreign = [](const Scored& each) { return each.consequence.brings_new_terms; };
  if (!std::all_of(found.begin(), found.end(), is_foreign)) std::erase_if(found, is_foreign);
  std::stable_sort(found.begin(), found.end(),
                   [](const Scored& a, const Scored& b) { return a.score > b.score; });
  std::vector<Consequence> best;
  TermSet served;
  for (Scored& candidate : found) {
    const bool is_first = served.insert(candidate.leading).second;
    if (best.size() < kMostHypotheses && (is_first || !candidate.consequence.brings_new_terms)) {
      best.push_back(std::move(candidate.consequence));
    }
  }
  return best;
}

std::vector<Consequence> implications_for(const Goal& goal, const Terms& applications, Theory& theory) {
  std::vector<Consequence> found;
  UnderGoal context(goal, theory);
  // The latest theorems were proved for goals like this one.
  for (std::size_t index = theory.implications().size(); index-- > 0;) {
    const Implication& implication = theory.implications()[index];
    const Theorem& theorem = theory.theorems()[implication.theorem];
    theory.spend(implication.triggers.size());
    for (const Match& match : matches_among(theorem.variables, implication.triggers, applications)) {
      if (!match.is_complete() || found.size() == kMostImplications) continue;
      Consequence consequence =
          context.consequence(theorem.said_of(match.values()), {implication.theorem, match.values()});
      if (consequence.formula.is(Op::False)) return {consequence};
      if (!consequence.formula.is(Op::True)) found.push_back(std::move(consequence));
    }
  }
  return found;
}

}  // namespace catabs::induction
