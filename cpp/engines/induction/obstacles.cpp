#include "engines/induction/obstacles.h"

#include <algorithm>

#include "analysis/functions/closed_forms.h"
#include "engines/induction/matching.h"

namespace catabs::induction {
namespace {

/// Follows applications that wait for each other to the innermost obstacle.
Term root_obstacle(Term subject, Normalizer& normalize) {
  while (subject.is(Op::Apply)) {
    const std::optional<Normalizer::Obstacle> inner = normalize.obstacle_to(subject);
    if (!inner || inner->subject == subject) break;
    subject = inner->subject;
  }
  return subject;
}

Terms by_votes(const Terms& votes) {
  Terms ranking;
  for (const Term& vote : votes) {
    if (std::count(ranking.begin(), ranking.end(), vote) == 0) ranking.push_back(vote);
  }
  std::stable_sort(ranking.begin(), ranking.end(), [&](const Term& a, const Term& b) {
    return std::count(votes.begin(), votes.end(), a) > std::count(votes.begin(), votes.end(), b);
  });
  return ranking;
}

}  // namespace

Terms subjects_to_split(const Goal& goal, Theory& theory) {
  Hints unused;
  Normalizer normalize(theory, unused);
  for (const Term& literal : goal.literals) normalize.assume(literal);
  Terms votes;
  for (const Term& application : applications_in(goal.literals)) {
    const std::optional<Normalizer::Obstacle> obstacle = normalize.obstacle_to(application);
    if (!obstacle || !obstacle->is_advanced) continue;
    votes.push_back(root_obstacle(obstacle->subject, normalize));
    votes.push_back(obstacle->subject);
  }
  for (const Term& literal : goal.literals) {
    // A value that differs from a constant has one of the other constructors.
    if (!literal.is(Op::Not) || !literal[0].is(Op::Eq) || !literal[0][0].is_variable()) continue;
    if (literal[0][1].is(Op::Construct)) votes.push_back(literal[0][0]);
  }
  return by_votes(votes);
}

Term next_for_focus(Goal& goal, Theory& theory) {
  if (goal.focus.empty()) return {};
  Hints unused;
  Normalizer normalize(theory, unused);
  for (const Term& literal : goal.literals) normalize.assume(literal);
  for (; !goal.focus.empty(); goal.focus.pop_back()) {
    Terms args;
    for (const Term& arg : goal.focus.back().args()) args.push_back(normalize(arg));
    const std::optional<Normalizer::Obstacle> obstacle =
        normalize.obstacle_to(goal.focus.back().with_args(args));
    if (obstacle && !obstacle->subject.is_value()) return first_subject(obstacle->subject);
  }
  return {};
}

Terms leading_applications(const Terms& literals, const Term& variable, const Theory& theory) {
  Terms found;
  for (const Term& application : calls_in(literals)) {
    const std::vector<std::size_t>& descent = theory.function(application.symbol()).descent;
    const bool builds = application.sort().is_datatype() && !is_two_valued(application.sort());
    const bool leads = descent.empty() ? std::ranges::count(application.args(), variable) > 0
                                       : application[descent[0]] == variable;
    if (builds && leads && variable.sort().is_datatype() &&
        std::ranges::all_of(descent, [&](std::size_t i) { return application[i].is_variable(); }))
      found.push_back(application);
  }
  return found;
}

Terms induction_variables(const Terms& literals, Theory& theory) {
  Hints unused;
  Normalizer normalize(theory, unused);
  Terms votes;
  for (const Term& application : applications_in(literals)) {
    const Term root = root_obstacle(application, normalize);
    for (const Term& variable : variables_of({root})) {
      if (!variable.sort().is_bool()) votes.push_back(variable);
    }
    for (const std::size_t position : theory.function(application.symbol()).descent) {
      if (application[position].is_variable()) votes.push_back(application[position]);
    }
  }
  return by_votes(votes);
}

}  // namespace catabs::induction
