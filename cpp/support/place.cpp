#include "support/place.h"

#include <fmt/core.h>

namespace catabs {

std::string to_string(const Place& place) {
  if (!place.file) return place.line > 0 ? fmt::format("line {}", place.line) : "";
  if (place.line <= 0) return place.file->name;
  if (place.column <= 0) return fmt::format("{}:{}", place.file->name, place.line);
  return fmt::format("{}:{}:{}", place.file->name, place.line, place.column);
}

}  // namespace catabs
