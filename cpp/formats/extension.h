#pragma once

#include <optional>

#include "formats/format.h"

namespace catabs {

/// The format that a file's name announces, if any.
std::optional<Format> format_of_extension(const std::string& path);

}  // namespace catabs
