#include "smt/watchdog.h"

#include <condition_variable>
#include <mutex>
#include <thread>

#include "smt/z3_bridge.h"
#include "support/interrupt.h"

namespace catabs::smt {

void with_watchdog(const std::function<void()>& work) {
  constexpr std::chrono::milliseconds kInterval{50};
  std::mutex mutex;
  std::condition_variable changed;
  bool done = false;
  Z3Context* interrupted = nullptr;
  std::thread watchdog([&, is_due = interrupt_test(), context = &Z3Context::published()] {
    std::unique_lock lock(mutex);
    while (!changed.wait_for(lock, kInterval, [&] { return done; })) {
      if (is_due() && (interrupted = *context) != nullptr) interrupted->z3.interrupt();
    }
  });

  std::exception_ptr failure;
  try {
    work();
  } catch (...) {
    failure = std::current_exception();
  }
  {
    const std::lock_guard lock(mutex);
    done = true;
  }
  changed.notify_one();
  watchdog.join();

  if (interrupted != nullptr) {
    z3::solver(interrupted->z3, z3::solver::simple()).check();  // Only a check clears Z3's flag.
    poll_interrupt();
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace catabs::smt
