#include "front/common/file_bytes.h"

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "support/diagnostic.h"
#include "support/interrupt.h"
#include "support/limits.h"

namespace catabs {

std::string read_bytes(const std::string& path, const Place& place) {
  const auto failure = [&] {
    const std::string reason = std::generic_category().message(errno);
    return InputError(place, "cannot read '" + path + "': " + reason);
  };
  const auto close = [](std::FILE* file) { static_cast<void>(file == stdin ? 0 : std::fclose(file)); };
  const std::unique_ptr<std::FILE, decltype(close)> file(
      path == "-" ? stdin : std::fopen(path.c_str(), "rbe"), close);
  if (!file) throw failure();
  constexpr std::size_t kBlock = std::size_t{1} << 16;
  std::string bytes;
  std::string block(kBlock, '\0');
  while (bytes.size() <= limits::kFileBytes && std::feof(file.get()) == 0) {
    bytes.append(block, 0, std::fread(block.data(), 1, block.size(), file.get()));
    poll_interrupt();
    if (std::ferror(file.get()) != 0) throw failure();
  }
  return bytes;
}

}  // namespace catabs
