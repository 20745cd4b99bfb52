#pragma once

#include <atomic>
#include <chrono>
#include <exception>
#include <functional>

namespace catabs {

using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

/// Thrown by poll_interrupt when the deadline of the thread has passed.
struct TimedOut : std::exception {
  const char* what() const noexcept override { return "the time limit was reached"; }
};

/// Thrown by poll_interrupt when the host has asked to stop.
struct Cancelled : std::exception {
  const char* what() const noexcept override { return "interrupted"; }
};

/// Gives this thread a deadline while it lives. An earlier, enclosing deadline stays in force.
class TimeLimit {
 public:
  explicit TimeLimit(Seconds limit);
  ~TimeLimit();
  TimeLimit(const TimeLimit&) = delete;
  TimeLimit& operator=(const TimeLimit&) = delete;

 private:
  Clock::time_point enclosing_;
};

/// While it lives, setting `flag` from any thread or signal handler cancels the work of this thread.
class CancelOn {
 public:
  explicit CancelOn(const std::atomic<bool>& flag);
  ~CancelOn();
  CancelOn(const CancelOn&) = delete;
  CancelOn& operator=(const CancelOn&) = delete;

 private:
  const std::atomic<bool>* enclosing_;
};

/// Every loop that may run long calls this. Throws Cancelled or TimedOut.
void poll_interrupt();

/// Tells any thread whether poll_interrupt would throw in this one, while its present limits live.
std::function<bool()> interrupt_test();

/// The result of `work`, or a default-constructed one if it takes longer than `limit`.
template <class Work>
auto within(Seconds limit, Work work) -> decltype(work()) {
  try {
    const TimeLimit bound(limit);
    return work();
  } catch (const TimedOut&) {
    poll_interrupt();  // An enclosing limit may be the one that ran out.
    return {};
  }
}

/// Time until the deadline of this thread; years if there is none.
Seconds time_left();

/// For a process that another one suspends and resumes: from now on its deadlines don't count the time
/// that the other adds to `ticks`, which is in units of Clock and must outlive all of them.
void discount_suspended_time(const std::atomic<Clock::rep>& ticks);

}  // namespace catabs
