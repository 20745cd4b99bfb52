#pragma once

#include <string>
#include <vector>

namespace catabs::cli {

bool is_directory(const std::string& path);

/// The paths, with each directory replaced by the problem files below it, sorted. Hidden entries are skipped.
/// Throws UsageError for a directory that is unreadable or holds none.
std::vector<std::string> expand_directories(const std::vector<std::string>& paths);

}  // namespace catabs::cli
