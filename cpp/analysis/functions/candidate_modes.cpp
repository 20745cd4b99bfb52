#include "analysis/functions/candidate_modes.h"

#include <algorithm>

namespace catabs {
namespace {

constexpr std::size_t kMostSingleResults = 8;
constexpr std::size_t kMostResults = 4;
constexpr std::size_t kMostGroupModes = 48;

/// One result, then several in a row at either end, then none.
std::vector<std::vector<std::size_t>> possible_results(const Predicate& predicate,
                                                       const ReadingState& state) {
  const std::size_t arity = predicate.arity();
  std::vector<std::vector<std::size_t>> choices;
  const auto offer = [&](std::size_t skipped, std::size_t count) {
    const std::size_t first = state.habit == Habit::ResultsFirst ? skipped : arity - skipped - count;
    choices.emplace_back();
    for (std::size_t i = 0; i < count; ++i) choices.back().push_back(first + i);
  };
  if (state.declared.contains(predicate)) choices.push_back(results_of(state.declared.at(predicate)));
  for (std::size_t i = 0; i < std::min(arity, kMostSingleResults); ++i) offer(i, 1);
  for (std::size_t count = 2; count < arity && count <= kMostResults; ++count) {
    offer(0, count);
    offer(arity - count, count);
  }
  choices.emplace_back();
  return choices;
}

}  // namespace

std::vector<GroupMode> candidate_modes(const Component& group, const ReadingState& state) {
  std::vector<std::vector<std::vector<std::size_t>>> choices;
  for (const Predicate& predicate : group) choices.push_back(possible_results(predicate, state));
  std::vector<GroupMode> modes;
  const auto offer = [&](const std::function<std::vector<std::size_t>(std::size_t)>& results) {
    GroupMode mode;
    for (std::size_t member = 0; member < group.size(); ++member) mode.push_back(results(member));
    const bool computes = std::ranges::any_of(mode, [](const auto& each) { return !each.empty(); });
    if (computes && std::ranges::count(modes, mode) == 0) modes.push_back(std::move(mode));
  };
  offer([&](std::size_t member) { return choices[member][0]; });
  if (group.size() > 1) {
    offer([&](std::size_t member) {
      const std::size_t arity = group[member].arity();
      return arity == 0 ? choices[member][0]
                        : std::vector{state.habit == Habit::ResultsFirst ? arity - 1 : 0};
    });
  }
  for (std::size_t attempt = 1; attempt < kMostGroupModes; ++attempt) {
    std::size_t digits = attempt;
    offer([&](std::size_t member) {
      return choices[member][std::exchange(digits, digits / choices[member].size()) % choices[member].size()];
    });
  }
  return modes;
}

std::vector<std::size_t> results_of(const Mode& mode) {
  std::vector<std::size_t> results;
  for (std::size_t i = 0; i < mode.inputs.size(); ++i) {
    if (!mode.inputs[i]) results.push_back(i);
  }
  return results;
}

}  // namespace catabs
