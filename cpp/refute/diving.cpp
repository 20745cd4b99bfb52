#include "refute/diving.h"

#include <bit>

namespace catabs::refute {
namespace {

constexpr std::size_t kValuesPerChoice = 3;

bool grows(const Rule* rule) { return rule->recursive || rule->takes_apart; }

}  // namespace

std::size_t Diving::random(std::size_t bound) {
  // Knuth's linear congruential generator; its high bits are the good ones.
  state_ = state_ * 6364136223846793005U + 1442695040888963407U;
  return (state_ >> 33) % bound;
}

bool Diving::plan_round(const Round& /*last*/) {
  ++rounds_;
  const std::size_t scales = std::min<std::size_t>(2 + std::bit_width(rounds_) / 2, 9);
  // Small scales are cheap, so they get more rounds.
  const std::size_t scale = std::size_t{4} << std::min(random(scales), random(scales + 2));
  target_size_ = scale + random(scale);
  patience_ = std::size_t{16} << std::min(std::countr_zero(rounds_), 12);
  early_end_ = std::array<std::size_t, 4>{2, 4, target_size_, 1'000'000}[random(4)];
  value_range_ = std::array<std::size_t, 6>{0, 2, 4, 8, target_size_, 4 * target_size_}[random(6)];
  selection_ = std::array{Selection::NewestTest, Selection::OldestTest, Selection::OldestCall}[random(3)];
  machine_.limits = {64 + 16 * target_size_, std::min<std::size_t>(5'000 + 500 * target_size_, 400'000)};
  return true;
}

bool Diving::gives_up(const Round& round) const {
  constexpr std::uint64_t kWorkPerFailure = 2'000;
  return round.too_long > 0 ||
         machine_.store.work - round.first_work > kWorkPerFailure * (patience_ + 4 * target_size_);
}

void Diving::arrange(GoalId call, Options& options) {
  const auto& blockers = machine_.agenda[call].status.blockers;
  const std::uint32_t blocker = blockers[0] != kNoVariable ? blockers[0] : blockers[1];
  if (blocker != kNoVariable && value_range_ > 0 && machine_.store.variable(blocker).type == Node::Type::Int &&
      machine_.store.variable(blocker).binding.kind == Value::Kind::Unset) {
    return offer_values(blocker, options);
  }
  std::vector<const Rule*>& rules = options.rules;
  for (std::size_t i = rules.size(); i > 1; --i) std::swap(rules[i - 1], rules[random(i)]);
  if (blocker == kNoVariable) return;
  const bool growing = machine_.size.count < target_size_ && random(early_end_) != 0;
  std::stable_partition(rules.begin(), rules.end(), [&](const Rule* rule) { return grows(rule) == growing; });
}

void Diving::offer_values(std::uint32_t variable, Options& options) {
  const Interval& bounds = machine_.store.variable(variable).bounds;
  const auto range = static_cast<std::int64_t>(value_range_);
  const std::int64_t wished = rounds_ % 4 == 3 ? -range / 2 : 0;
  const std::int64_t low = std::max(bounds.low, std::min(wished, bounds.high - range + 1));
  const std::int64_t count = std::min(range, bounds.high - low + 1);
  options.variable = variable;
  for (std::size_t i = 0; i < kValuesPerChoice; ++i) {
    const std::int64_t value = low + static_cast<std::int64_t>(random(static_cast<std::size_t>(count)));
    if (std::ranges::count(options.values, value) == 0) options.values.push_back(value);
  }
}

}  // namespace catabs::refute
