#pragma once

#include <memory>
#include <string>

#include "support/place.h"

namespace catabs {

/// The text of a file as valid UTF-8 with "\n" line ends and no byte-order mark. Reads UTF-8, and UTF-16 and
/// UTF-32 with or without a mark; a byte that is not UTF-8 is Latin-1. Throws InputError for binary data and
/// past limits::kFileBytes.
std::shared_ptr<const SourceFile> decode_text(const std::string& name, const std::string& bytes);

}  // namespace catabs
