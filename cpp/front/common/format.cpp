#include "front/common/format.h"

namespace catabs {

std::optional<Format> format_of_extension(const std::string& path) {
  if (path.ends_with(".pl")) return Format::Prolog;
  if (path.ends_with(".json")) return Format::Json;
  if (path.ends_with(".smt2")) return Format::SmtLib;
  return std::nullopt;
}

}  // namespace catabs
