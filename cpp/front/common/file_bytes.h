#pragma once

#include <string>

#include "support/place.h"

namespace catabs {

/// The content of a file, or of standard input for "-". Stops just past limits::kFileBytes, which decode_text
/// then refuses. Throws InputError at `place`.
std::string read_bytes(const std::string& path, const Place& place = {});

}  // namespace catabs
