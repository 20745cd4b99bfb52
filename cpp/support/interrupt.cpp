#include "support/interrupt.h"

#include <algorithm>

namespace catabs {
namespace {

constexpr Seconds kForever{1e9};

thread_local Clock::time_point deadline = Clock::time_point::max();
thread_local const std::atomic<bool>* cancel_flag = nullptr;
const std::atomic<Clock::rep>* suspended_ticks = nullptr;

Clock::time_point running_now() {
  if (suspended_ticks == nullptr) return Clock::now();
  while (true) {
    const Clock::rep ticks = *suspended_ticks;
    const Clock::time_point now = Clock::now();
    // A suspension between the two readings would make them disagree.
    if (ticks == *suspended_ticks) return now - Clock::duration(ticks);
  }
}

}  // namespace

TimeLimit::TimeLimit(Seconds limit) : enclosing_(deadline) {
  const auto length = std::chrono::duration_cast<Clock::duration>(std::min(limit, kForever));
  deadline = std::min(deadline, running_now() + length);
}

TimeLimit::~TimeLimit() { deadline = enclosing_; }

CancelOn::CancelOn(const std::atomic<bool>& flag) : enclosing_(cancel_flag) { cancel_flag = &flag; }

CancelOn::~CancelOn() { cancel_flag = enclosing_; }

void poll_interrupt() {
  if (cancel_flag != nullptr && cancel_flag->load(std::memory_order_relaxed)) throw Cancelled();
  if (deadline != Clock::time_point::max() && running_now() >= deadline) throw TimedOut();
}

std::function<bool()> interrupt_test() {
  return [flag = cancel_flag, end = deadline] { return (flag != nullptr && *flag) || running_now() >= end; };
}

Seconds time_left() { return deadline == Clock::time_point::max() ? kForever : deadline - running_now(); }

void discount_suspended_time(const std::atomic<Clock::rep>& ticks) { suspended_ticks = &ticks; }

}  // namespace catabs
