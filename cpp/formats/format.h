#pragma once

#include <optional>
#include <string>

#include "chc/problem.h"

namespace catabs {

enum class Format { Prolog, Json, SmtLib };

/// The whole problem as the text of a file that reads back in.
std::string write_problem(const Problem& problem, Format format);

/// The format that a file's name announces, if any.
std::optional<Format> format_of_extension(const std::string& path);

}  // namespace catabs
