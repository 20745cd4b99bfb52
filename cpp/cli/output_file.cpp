#include "cli/output_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>

#include "cli/outcome.h"
#include "cli/signals.h"
#include "cli/streams.h"
#include "report/phrases.h"
#include "support/writing.h"

namespace catabs::cli {
namespace {

namespace fs = std::filesystem;
using FileStatus = struct stat;

[[noreturn]] void refuse(const std::string& path, const std::string& cause) {
  throw UsageError("cannot write '" + printable(path) + "': " + cause);
}

bool same_file(const FileStatus& one, const FileStatus& other) {
  return one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}

struct Destination {
  fs::path file;                       ///< With symbolic links followed.
  std::optional<FileStatus> existing;  ///< Nothing for a new file.
  bool replaceable = true;             ///< Not a device, a pipe or a name for an open descriptor.
};

Destination destination_of(const std::string& path) {
  Destination destination{path, {}};
  if (FileStatus status{}; stat(path.c_str(), &status) == 0) {
    if (S_ISDIR(status.st_mode)) refuse(path, std::strerror(EISDIR));
    destination.existing = status;
    destination.replaceable = S_ISREG(status.st_mode);
  } else if (errno != ENOENT || path.empty()) {
    refuse(path, std::strerror(errno));
  }
  // One link at a time: the last may dangle, and those of /proc/self/fd must not be followed.
  while (destination.replaceable) {
    std::error_code error;
    const fs::path folder = fs::canonical(fs::absolute(destination.file, error).parent_path(), error);
    if (error) refuse(path, error.message());
    destination.file = folder / destination.file.filename();
    const fs::path target = fs::read_symlink(destination.file, error);
    if (error) break;
    if (folder.string().starts_with("/proc/")) {
      destination.replaceable = false;
    } else {
      destination.file = folder / target;
    }
  }
  return destination;
}

bool is_standard_output(const Destination& destination) {
  FileStatus output{};
  return destination.existing && fstat(STDOUT_FILENO, &output) == 0 &&
         same_file(*destination.existing, output);
}

void check_permissions(const std::string& path, const Destination& destination) {
  if (destination.existing && access(path.c_str(), W_OK) != 0) refuse(path, std::strerror(errno));
  if (destination.replaceable && access(destination.file.parent_path().c_str(), W_OK | X_OK) != 0) {
    refuse(path, std::string("no file can be created in its directory: ") + std::strerror(errno));
  }
}

/// Returns 0 or an errno.
int append_to_stream(const std::string& path, const std::string& text) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  if (descriptor < 0) return errno;
  const int error = write_and_close(descriptor, text, &stop_requested());
  return error == EPIPE ? 0 : error;
}

}  // namespace

void check_output_path(const std::string& path, const std::string& input) {
  if (path == "-") return;
  const Destination destination = destination_of(path);
  if (FileStatus source{};
      destination.replaceable && destination.existing &&
      (input == "-" ? fstat(STDIN_FILENO, &source) : stat(input.c_str(), &source)) == 0 &&
      same_file(source, *destination.existing)) {
    refuse(path, "it is the input, which would be lost");
  }
  if (!is_standard_output(destination)) check_permissions(path, destination);
}

void write_file(const std::string& path, const std::string& text) {
  if (path == "-") return print_output(text);
  const Destination destination = destination_of(path);
  if (is_standard_output(destination)) return print_output(text);
  check_permissions(path, destination);
  const int error =
      destination.replaceable ? replace_file(destination.file, text) : append_to_stream(path, text);
  if (error != 0) refuse(path, std::strerror(error));
}

}  // namespace catabs::cli
