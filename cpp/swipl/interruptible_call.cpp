#include "swipl/interruptible_call.h"

#include <algorithm>
#include <mutex>
#include <optional>
#include <set>
#include <thread>

#include "support/interrupt.h"
#include "support/large_stack.h"

namespace catabs::swipl {
namespace {

/// Lists the cancellation flag of a call for as long as its work runs.
class RunningCall {
 public:
  explicit RunningCall(std::atomic<bool>& cancelled) : cancelled_(cancelled), scope_(cancelled) {
    const std::lock_guard lock(mutex_);
    flags_.insert(&cancelled_);
  }
  ~RunningCall() {
    const std::lock_guard lock(mutex_);
    flags_.erase(&cancelled_);
  }
  RunningCall(const RunningCall&) = delete;
  RunningCall& operator=(const RunningCall&) = delete;

  /// Returns whether any is still running.
  static bool cancel_all() {
    const std::lock_guard lock(mutex_);
    for (std::atomic<bool>* flag : flags_) *flag = true;
    return !flags_.empty();
  }

 private:
  static inline std::mutex mutex_;
  static inline std::set<std::atomic<bool>*> flags_;
  std::atomic<bool>& cancelled_;
  CancelOn scope_;
};

/// What the core's thread has told, until the calling one hands it to Prolog.
class Events {
 public:
  void add(Reply event) {
    const std::lock_guard lock(mutex_);
    waiting_.push_back(std::move(event));
  }

  /// False if Prolog has raised an exception.
  bool deliver() {
    std::unique_lock lock(mutex_);
    const std::vector<Reply> events = std::exchange(waiting_, {});
    lock.unlock();
    return std::ranges::all_of(events, [](const Reply& event) {
      const term_t term = PL_new_term_ref();
      return term != 0 && event.put(term) &&
             PL_call_predicate(nullptr, PL_Q_PASS_EXCEPTION, PL_predicate("on_event", 1, "catabs_foreign"),
                               term) != 0;
    });
  }

 private:
  std::mutex mutex_;
  std::vector<Reply> waiting_;
};

/// With a context of its own, the top level shows no backtrace, which would bury the message.
foreign_t raise_error(const Reply& formal) {
  const term_t error = PL_new_term_ref();
  const term_t inner = PL_new_term_ref();
  if (!formal.put(inner) ||
      PL_unify_term(error, PL_FUNCTOR_CHARS, "error", 2, PL_TERM, inner, PL_CHARS, "catabs") == 0) {
    return FALSE;
  }
  return PL_raise_exception(error);
}

foreign_t run(const Work& work, term_t result) {
  std::atomic<bool> cancelled = false;
  std::optional<Reply> reply;
  Events events;
  bool interrupted = false;
  const auto handle_signals = [&] {
    interrupted = interrupted || PL_handle_signals() < 0 || !events.deliver();
    if (interrupted) cancelled = true;
  };
  try {
    with_large_stack(
        [&] {
          const RunningCall running(cancelled);
          reply = work([&](Reply event) { events.add(std::move(event)); });
        },
        handle_signals);
  } catch (...) {
    // The exception that a signal has raised is pending, and must be the one that Prolog sees.
    if (!interrupted && events.deliver()) throw;
    return FALSE;
  }
  if (interrupted || !reply || !events.deliver()) return FALSE;
  const term_t term = PL_new_term_ref();
  return reply->put(term) ? PL_unify(result, term) : FALSE;
}

}  // namespace

foreign_t call_interruptibly(const std::function<Work()>& prepare, term_t result) noexcept {
  try {
    try {
      return run(prepare(), result);
    } catch (const InputError& error) {
      return raise_error(Reply::compound("catabs_input", {Reply::diagnostics(error.diagnostics())}));
    } catch (const std::bad_alloc&) {
      throw;
    } catch (const std::exception& error) {
      return raise_error(Reply::compound("catabs_failure", {Reply::string(error.what())}));
    }
  } catch (...) {
    return PL_resource_error("memory");
  }
}

void cancel_all_calls() {
  const Clock::time_point deadline = Clock::now() + std::chrono::seconds(2);
  while (RunningCall::cancel_all() && Clock::now() < deadline) {
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
}

}  // namespace catabs::swipl
