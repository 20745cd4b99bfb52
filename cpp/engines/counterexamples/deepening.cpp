#include "engines/counterexamples/deepening.h"

namespace catabs::refute {
namespace {

constexpr std::size_t kFirstGoals = 1'000;

}  // namespace

Deepening::Deepening(Program& program, Start start, Selection selection)
    : Search(program, std::move(start)), most_goals_(selection == Selection::NewestTest ? 300'000 : 30'000) {
  selection_ = selection;
  is_plain_ = selection == Selection::FewestRules;
}

bool Deepening::plan_round(const Round& last) {
  Machine::Limits& limits = machine_.limits;
  if (limits.goals == 0) {
    limits = {1, kFirstGoals};
    return true;
  }
  if (last.too_large == 0 && limits.goals == most_goals_) return false;
  // Rounds should at least double in cost, or repeating them takes most of the time.
  const std::uint64_t work = machine_.store.work - last.first_work;
  if (last.too_large > 0) {
    const bool slow_growth = 2 * work < 3 * earlier_work_;
    stride_ = slow_growth                ? stride_ + (stride_ + 1) / 2
              : work > 4 * earlier_work_ ? (stride_ + 1) / 2
                                         : stride_;
    limits.size += std::min(stride_, most_goals_);
  }
  earlier_work_ = work;
  if (last.too_long > 0) {
    // A branch that is too long may be endless. If many are, longer ones would take all the time.
    const std::size_t growth = last.too_large == 0 || last.too_long < 4 ? limits.goals : limits.goals / 4;
    limits.goals = std::min(limits.goals + growth, most_goals_);
  }
  return true;
}

}  // namespace catabs::refute
