#pragma once

#include <atomic>
#include <string>
#include <string_view>

namespace catabs {

/// Returns 0, or the errno of the failure. Setting `stop` ends the wait for a slow reader.
int write_all(int descriptor, std::string_view text, const std::atomic<bool>* stop = nullptr);
/// The same, and then closes the descriptor.
int write_and_close(int descriptor, std::string_view text, const std::atomic<bool>* stop = nullptr);

/// Creates or replaces a regular file whole or not at all, and keeps its owner and permissions. `path` must
/// not be a symbolic link. Returns 0 or an errno.
int replace_file(const std::string& path, const std::string& text);

}  // namespace catabs
