#pragma once

#include <functional>

namespace catabs::smt {

/// Runs `work` so that the thread's deadline and cancellation also end a check that is under way, for which
/// Effort is no safe bound on nonlinear arithmetic. TimedOut or Cancelled then replaces whatever `work`
/// gives.
void with_watchdog(const std::function<void()>& work);

}  // namespace catabs::smt
