#pragma once

#include <optional>
#include <string>

namespace catabs {

enum class Format { Prolog, Json, SmtLib };

/// The format that a file's name announces, if any.
std::optional<Format> format_of_extension(const std::string& path);

}  // namespace catabs
