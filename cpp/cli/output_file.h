#pragma once

#include <string>

// Both throw UsageError with the path and the cause.
namespace catabs::cli {

/// Refuses, before any work is spent, a path that plainly can't be written or that names the input.
void check_output_path(const std::string& path, const std::string& input);

/// Replaces a regular file whole or not at all, keeping its permissions and the symbolic links to it.
/// Devices and pipes are written directly, and "-" is standard output.
void write_file(const std::string& path, const std::string& text);

}  // namespace catabs::cli
