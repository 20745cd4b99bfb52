#pragma once

#include <functional>

namespace catabs {

/// Tells any thread whether poll_interrupt would throw in this one, while its present limits live.
std::function<bool()> interrupt_test();

}  // namespace catabs
