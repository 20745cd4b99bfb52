#pragma once

#include <span>

namespace catabs {

/// minimal_boot.pl as a saved state. Empty unless it works with the libswipl that this process has loaded.
std::span<const unsigned char> minimal_boot_state();

}  // namespace catabs
