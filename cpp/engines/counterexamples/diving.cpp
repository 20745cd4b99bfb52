#include "engines/counterexamples/diving.h"

#include <bit>
#include <set>

namespace catabs::refute {
namespace {

constexpr std::size_t kIntegersPerChoice = 3;
constexpr std::int64_t kLargestTarget = 1'024;

/// Builds samples in the machine's store. What the sampler leaves open is a new variable.
struct StoreBuilder {
  static constexpr std::size_t kWorkPerPart = 4;
  Store& store;

  Value scalar(Sort /*sort*/, std::int64_t number) const {
    store.work += kWorkPerPart;
    return Value::atomic(number);
  }
  Value open(Sort sort) const {
    store.work += kWorkPerPart;
    return store.fresh(sort);
  }
  Value construct(std::size_t constructor, std::span<const Value> fields) const {
    store.work += kWorkPerPart;
    if (fields.empty()) return Value::atomic(static_cast<std::int64_t>(constructor));
    const Value result = store.allocate_compound(constructor, fields.size());
    for (std::size_t i = 0; i < fields.size(); ++i) store.cell(result.field(i)) = fields[i];
    return result;
  }
};

bool grows(const Rule* rule) { return rule->recursive || rule->takes_apart; }

std::vector<std::int64_t> landmarks_of(const Program& program) {
  std::set<std::int64_t> numbers;
  for (const Procedure& procedure : program.procedures) {
    for (const Rule* rule : procedure.rules) {
      for (const Term& part : subterms(terms_of(rule->source))) {
        if (!part.is(Op::Number) || abs(part.number()) <= 4 || abs(part.number()) > kLargestSmall / 2)
          continue;
        numbers.insert(mpz_class(part.number()).get_si());
      }
    }
  }
  return {numbers.begin(), numbers.end()};
}

}  // namespace

Diving::Diving(Program& program, Start start, Style style)
    : Search(program, std::move(start)), style_(style), landmarks_(landmarks_of(program)) {}

bool Diving::plan_round(const Round& /*last*/) {
  using enum Sampler::Numbers::Order;
  ++rounds_;
  const std::size_t scales = std::min<std::size_t>(1 + std::bit_width(rounds_) / 2, 8);
  // Small scales are cheap, so they get more rounds.
  const std::size_t scale = std::size_t{4} << std::min(random_.below(scales), random_.below(scales + 3));
  target_size_ = scale + random_.below(scale);
  const auto near_landmark = [&] {
    return landmarks_[random_.below(landmarks_.size())] + random_.one_of<std::int64_t>({-1, 0, 0, 1, 2});
  };
  if (!landmarks_.empty() && random_.below(3) == 0) {
    const std::int64_t size = std::abs(near_landmark()) / random_.one_of<std::int64_t>({1, 1, 1, 2});
    if (size <= std::min(kLargestTarget, static_cast<std::int64_t>(64 + rounds_)))
      target_size_ = static_cast<std::size_t>(size);
  }
  patience_ = std::size_t{8} << std::min(std::countr_zero(rounds_ / 4 + 1), 12);
  early_end_ = random_.one_of<std::size_t>({2, 4, target_size_, 1'000'000});
  makes_values_ = style_ == Style::Testing || random_.below(3) == 0;
  guesses_integers_ = style_ == Style::Testing || random_.below(4) != 0;
  Sampler::Numbers& numbers = random_.numbers;
  numbers.order = style_ == Style::Testing ? random_.one_of({Any, Any, Any, Ascending, Descending}) : Unknown;
  numbers.count = random_.one_of<std::size_t>({1, 2, 4, 8, target_size_, 4 * target_size_});
  numbers.low = random_.one_of<std::int64_t>({0, 0, 1, -static_cast<std::int64_t>(numbers.count / 2)});
  if (!landmarks_.empty() && random_.below(8) == 0) numbers.low = near_landmark() - 1;
  selection_ = random_.one_of({Selection::NewestTest, Selection::OldestTest, Selection::OldestCall});
  machine_.limits = {256 + 64 * target_size_, std::min(5'000 + 500 * target_size_, std::size_t{100'000})};
  return true;
}

bool Diving::gives_up(const Round& round) const {
  const std::size_t failures =
      style_ == Style::Testing ? patience_ + target_size_ : patience_ * target_size_ / 4;
  return round.too_long > 0 || round.failures > failures ||
         machine_.store.work - round.first_work > 5'000 * (patience_ + target_size_);
}

void Diving::arrange(GoalId call, Options& options) {
  const auto& blockers = machine_.agenda[call].status.blockers;
  const std::uint32_t blocker = blockers[0] != kNoVariable ? blockers[0] : blockers[1];
  options.variable = blocker;
  if (blocker != kNoVariable && offer_values(blocker, options.values)) return;
  std::vector<const Rule*>& rules = options.rules;
  for (std::size_t i = rules.size(); i > 1; --i) std::swap(rules[i - 1], rules[random_.below(i)]);
  if (blocker == kNoVariable) return;
  const bool growing = machine_.size.count < 2 * target_size_ && random_.below(early_end_) != 0;
  std::stable_partition(rules.begin(), rules.end(), [&](const Rule* rule) { return grows(rule) == growing; });
}

bool Diving::offer_values(std::uint32_t variable, std::vector<Value>& values) {
  const Store::Variable entry = machine_.store.variable(variable);
  if (entry.sort.is_datatype() && makes_values_) {
    // The first value completes what the clauses have already made of the input, at two fields a level.
    const std::size_t made = std::min(machine_.size.count / 2, target_size_);
    const std::size_t later =
        random_.one_of({target_size_, random_.below(target_size_ + 1), random_.below(4)});
    values.push_back(random_.value(entry.sort, made < target_size_ ? target_size_ - made : later,
                                   StoreBuilder{machine_.store}));
    machine_.size.count += 2 * target_size_;
  } else if (entry.sort.is_int() && guesses_integers_) {
    const auto range = static_cast<std::int64_t>(std::max<std::size_t>(random_.numbers.count, 2));
    const Interval& bounds = entry.bounds;
    const std::int64_t low = std::max(bounds.low, std::min(random_.numbers.low, bounds.high - range + 1));
    const auto count = static_cast<std::size_t>(std::min(range, bounds.high - low + 1));
    const std::size_t first = random_.below(count);
    for (std::size_t i = 0; i < std::min(kIntegersPerChoice, count); ++i) {
      const std::size_t offset = (first + i * std::max<std::size_t>(count / kIntegersPerChoice, 1)) % count;
      values.push_back(Value::atomic(low + static_cast<std::int64_t>(offset)));
    }
  }
  return !values.empty();
}

}  // namespace catabs::refute
