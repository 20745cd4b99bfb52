#pragma once

#include <functional>

namespace catabs {

/// Runs `work` on a thread whose stack holds recursion over the deepest term that the limits allow, and
/// rethrows what it throws. Meanwhile the calling thread runs `while_waiting` every few milliseconds.
void with_large_stack(const std::function<void()>& work, const std::function<void()>& while_waiting = {});

}  // namespace catabs
