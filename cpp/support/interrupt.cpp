#include "support/interrupt.h"

#include <algorithm>

namespace catabs {
namespace {

constexpr Seconds kForever{1e9};

thread_local Clock::time_point deadline = Clock::time_point::max();
thread_local const std::atomic<bool>* cancel_flag = nullptr;

}  // namespace

TimeLimit::TimeLimit(Seconds limit) : enclosing_(deadline) {
  const auto length = std::chrono::duration_cast<Clock::duration>(std::min(limit, kForever));
  deadline = std::min(deadline, Clock::now() + length);
}

TimeLimit::~TimeLimit() { deadline = enclosing_; }

CancelOn::CancelOn(const std::atomic<bool>& flag) : enclosing_(cancel_flag) { cancel_flag = &flag; }

CancelOn::~CancelOn() { cancel_flag = enclosing_; }

void poll_interrupt() {
  if (cancel_flag != nullptr && cancel_flag->load(std::memory_order_relaxed)) throw Cancelled();
  if (deadline != Clock::time_point::max() && Clock::now() >= deadline) throw TimedOut();
}

Seconds time_left() { return deadline == Clock::time_point::max() ? kForever : deadline - Clock::now(); }

}  // namespace catabs
