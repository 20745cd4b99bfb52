#include "analysis/modes.h"

#include <algorithm>

#include "analysis/modes/data_flow.h"
#include "analysis/modes/disequalities.h"
#include "chc/normalize.h"
#include "support/interrupt.h"

namespace catabs {
namespace {

constexpr std::size_t kMostSingleResults = 8;
constexpr std::size_t kMostResults = 4;
constexpr std::size_t kMostGroupModes = 48;

}  // namespace

Positions results_of(const Mode& mode) {
  Positions results;
  for (std::size_t i = 0; i < mode.inputs.size(); ++i) {
    if (!mode.inputs[i]) results.push_back(i);
  }
  return results;
}

Modes::Modes(const Problem& problem) {
  const auto declare = [&](const Mode& mode) {
    if (declared_.insert(mode.predicate).second) results_.emplace(mode.predicate, results_of(mode));
  };
  for (const Totality& totality : problem.totalities) declare(totality.mode);
  for (const Catamorphism& roles : problem.catamorphisms) declare(roles.mode());
  for (const Mode& mode : problem.modes) declare(mode);

  Problem normal{.predicates = problem.predicates};
  for (const Clause& clause : problem.clauses) {
    poll_interrupt();
    if (std::optional<Clause> one = normalize(clause)) normal.clauses.push_back(std::move(*one));
  }
  disequalities_ = find_disequalities(normal);
  habit_ = infer_results(normal, disequalities_, results_);
}

/// One result, then several in a row at either end.
std::vector<Positions> Modes::choices(const Predicate& predicate) const {
  const std::size_t arity = predicate.arity();
  std::vector<Positions> found;
  const auto offer = [&](std::size_t skipped, std::size_t count) {
    const std::size_t first = habit_ == Habit::ResultsFirst ? skipped : arity - skipped - count;
    found.emplace_back();
    for (std::size_t i = 0; i < count; ++i) found.back().push_back(first + i);
  };
  if (is_declared(predicate)) found.push_back(results(predicate));
  for (std::size_t i = 0; i < std::min(arity, kMostSingleResults); ++i) offer(i, 1);
  for (std::size_t count = 2; count < arity && count <= kMostResults; ++count) {
    offer(0, count);
    offer(arity - count, count);
  }
  found.emplace_back();
  return found;
}

std::vector<Positions> Modes::choices_among(const Predicate& predicate, const Positions& eligible) const {
  std::vector<Positions> found;
  const auto offer = [&](const Positions& wanted) {
    Positions both;
    std::ranges::set_intersection(wanted, eligible, std::back_inserter(both));
    if (!both.empty() && std::ranges::count(found, both) == 0) found.push_back(std::move(both));
  };
  offer(results(predicate));
  offer(eligible);
  for (const Positions& choice : choices(predicate)) offer(choice);
  for (unsigned subset = eligible.size() > kMostResults ? 0 : 1U << eligible.size(); subset-- > 0;) {
    Positions members;
    for (std::size_t i = 0; i < eligible.size(); ++i) {
      if (((subset >> i) & 1U) != 0) members.push_back(eligible[i]);
    }
    offer(members);
  }
  return found;
}

std::vector<std::vector<Positions>> Modes::choices(const Component& group) const {
  std::vector<std::vector<Positions>> of_members;
  std::vector<Positions> against_habit;
  for (const Predicate& predicate : group) {
    of_members.push_back(choices(predicate));
    const std::size_t arity = predicate.arity();
    against_habit.push_back(arity == 0 ? Positions()
                                       : Positions{habit_ == Habit::ResultsFirst ? arity - 1 : 0});
  }
  std::vector<std::vector<Positions>> all = combinations(of_members, kMostGroupModes);
  if (group.size() > 1) all.insert(all.begin() + 1, against_habit);
  std::vector<std::vector<Positions>> found;
  for (std::vector<Positions>& mode : all) {
    if (!std::ranges::all_of(mode, &Positions::empty) && std::ranges::count(found, mode) == 0)
      found.push_back(std::move(mode));
  }
  return found;
}

}  // namespace catabs
