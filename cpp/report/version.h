#pragma once

#include <string>

namespace catabs {

/// The version of catabs, as "1.2.3".
std::string version();

}  // namespace catabs
