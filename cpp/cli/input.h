#pragma once

#include "chc/problem.h"
#include "front/common/format.h"

namespace catabs::cli {

/// Reads a problem and prints its warnings. Throws InputError.
Problem read_input(const std::string& path, std::optional<Format> format);

bool is_directory(const std::string& path);

/// The paths, with each directory replaced by the problem files below it, sorted. Hidden entries are skipped.
/// Throws UsageError for a directory that is unreadable or holds none.
std::vector<std::string> expand_directories(const std::vector<std::string>& paths);

}  // namespace catabs::cli
