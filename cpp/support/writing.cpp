#include "support/writing.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <string_view>
#include <tuple>

namespace catabs {

int write_all(int descriptor, std::string_view text, const std::atomic<bool>* stop) {
  while (!text.empty()) {
    const ssize_t written = write(descriptor, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {
      pollfd writable{descriptor, POLLOUT, 0};
      poll(&writable, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
    if (!text.empty() && stop != nullptr && *stop) return EINTR;
  }
  return 0;
}

int write_and_close(int descriptor, std::string_view text, const std::atomic<bool>* stop) {
  const int error = write_all(descriptor, text, stop);
  return close(descriptor) != 0 && error == 0 ? errno : error;
}

int replace_file(const std::string& path, const std::string& text) {
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  // Not mkstemp: a new file gets its mode from the umask, which threads cannot read safely.
  const std::string stem = path.substr(0, path.rfind('/') + 1) + ".catabs-" + std::to_string(getpid()) + "-";
  std::string temporary;
  int descriptor = -1;
  for (int attempt = 0; descriptor < 0; ++attempt) {
    temporary = stem + std::to_string(attempt);
    descriptor = open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, exists ? 0600 : 0666);
    if (descriptor < 0 && errno != EEXIST) return errno;
  }
  if (exists) {
    // Not every user may give a file away, and not every file system has modes; the text matters more.
    std::ignore = fchown(descriptor, old.st_uid, old.st_gid);
    fchmod(descriptor, old.st_mode & 0777);
  }
  int error = write_and_close(descriptor, text);
  if (error == 0 && std::rename(temporary.c_str(), path.c_str()) != 0) error = errno;
  if (error != 0) unlink(temporary.c_str());
  return error;
}

}  // namespace catabs
