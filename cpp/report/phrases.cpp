#include "report/phrases.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/characters.h"

namespace catabs {

std::string printable(const std::string& text) {
  std::string shown;
  for (const char c : text) {
    if (is_control(c)) {
      shown += fmt::format("\\x{:02x}", int{c});
    } else {
      shown += c;
    }
  }
  return shown;
}

std::string printable(const Place& place) { return printable(to_string(place)); }

std::vector<std::string> lines_of(const std::string& text) {
  std::vector<std::string> lines;
  for (std::size_t begin = 0; begin < text.size();) {
    const std::size_t end = std::min(text.find('\n', begin), text.size());
    lines.push_back(text.substr(begin, end - begin));
    begin = end + 1;
  }
  return lines;
}

std::string prefix_lines(const std::string& prefix, const std::string& text) {
  std::string prefixed;
  for (const std::string& line : lines_of(text)) {
    prefixed += prefix + printable(line);
    prefixed.erase(prefixed.find_last_not_of(' ') + 1);
    prefixed += '\n';
  }
  return prefixed;
}

}  // namespace catabs
