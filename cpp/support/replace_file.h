#pragma once

#include <string>

namespace catabs {

/// Creates or replaces a regular file whole or not at all, and keeps its owner and permissions. `path` must
/// not be a symbolic link. Returns 0 or an errno.
int replace_file(const std::string& path, const std::string& text);

}  // namespace catabs
