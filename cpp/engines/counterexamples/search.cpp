#include "engines/counterexamples/search.h"

#include "engines/counterexamples/extract.h"
#include "support/interrupt.h"

namespace catabs::refute {
namespace {

constexpr std::size_t kReasonBits = 64;
constexpr std::uint64_t kWorkPerExtractedGoal = 200;

Reasons reason_at(std::size_t depth) { return Reasons{1} << (depth % kReasonBits); }

}  // namespace

std::optional<Derivation> Search::run_until(std::uint64_t work) {
  for (std::uint32_t steps = 0; !over_ && machine_.store.work < work; ++steps) {
    if (steps % 256 == 0) poll_interrupt();
    machine_.store.work += 4;
    if (!started_) {
      begin_round();
    } else if (!open_) {
      backtrack();
    } else if (std::optional<Derivation> derivation = advance()) {
      return derivation;
    }
  }
  return std::nullopt;
}

void Search::begin_round() {
  over_ = !plan_round(round_);
  if (over_) return;
  round_ = {machine_.store.work};
  depth_ = 0;
  started_ = true;
  record(machine_.restart());
}

void Search::record(Machine::Result result) {
  open_ = result == Machine::Result::Open;
  if (result == Machine::Result::TooLarge) {
    ++round_.too_large;
    machine_.store.reasons = machine_.size.reasons;
  } else if (result == Machine::Result::TooLong) {
    ++round_.too_long;
    machine_.store.reasons = kAllReasons;
  }
}

std::optional<Derivation> Search::advance() {
  const GoalId call = select_call(machine_, selection_);
  if (call == kNoGoal) {
    if (const std::optional<Machine::Result> result = machine_.resume_postponed()) {
      record(*result);
      return std::nullopt;
    }
    open_ = false;
    if (!residue_.solve(machine_)) return std::nullopt;
    machine_.store.work += kWorkPerExtractedGoal * machine_.agenda.end();
    std::optional<Derivation> derivation = extract_derivation(machine_);
    machine_.store.reasons = kAllReasons;
    return derivation;
  }
  open_ = !is_plain_ || residue_.may_hold(machine_);
  if (!open_) return std::nullopt;
  if (depth_ == choices_.size()) choices_.emplace_back();
  Choice& choice = choices_[depth_++];
  choice.call = call;
  choice.next = 0;
  choice.options.rules.clear();
  choice.options.values.clear();
  machine_.candidates(call, choice.options.rules);
  choice.reasons = choice.own = machine_.store.reasons;
  arrange(call, choice.options);
  choice.mark = machine_.mark();
  round_.partial = round_.partial || !choice.options.values.empty();
  try_next();
  return std::nullopt;
}

void Search::try_next() {
  Choice& choice = choices_[depth_ - 1];
  const Options& options = choice.options;
  const std::size_t index = choice.next++;
  Reasons reasons = choice.own | reason_at(depth_ - 1);
  // The last option is no choice: it follows from the failure of the others.
  if (choice.next == (options.values.empty() ? options.rules.size() : options.values.size())) {
    reasons = choice.reasons;
    --depth_;
  }
  if (is_plain_) machine_.size = {machine_.size.count + 1, machine_.size.reasons | reasons};
  record(options.values.empty() ? machine_.choose(choice.call, *options.rules[index], reasons)
                                : machine_.assign(options.variable, options.values[index], reasons));
}

void Search::backtrack() {
  const Reasons blame = machine_.store.reasons;
  ++round_.failures;
  while (depth_ > 0 && (blame & reason_at(depth_ - 1)) == 0) --depth_;
  if (depth_ == 0 || gives_up(round_)) {
    over_ = exhausted_ = depth_ == 0 && round_.too_large == 0 && round_.too_long == 0 && !round_.partial;
    started_ = false;
    return;
  }
  Choice& choice = choices_[depth_ - 1];
  // Deeper down, the bit also stands for an earlier choice.
  choice.reasons |= depth_ <= kReasonBits ? blame & (reason_at(depth_ - 1) - 1) : blame;
  machine_.undo(choice.mark);
  try_next();
}

}  // namespace catabs::refute
