#pragma once

#include <string_view>

#include "portfolio/attempt.h"

namespace catabs {

/// Carries a Finding between two processes that were forked with the same problem. The bytes are linear in
/// the number of distinct terms. Variables come back as new ones with the same names.
class FindingCodec {
 public:
  explicit FindingCodec(const Problem& problem);

  /// The finding may use only the problem's datatypes. A place in a file that the problem lacks is dropped.
  std::string encode(Finding finding) const;
  /// Throws std::runtime_error or std::out_of_range if the bytes are cut short or malformed.
  Finding decode(std::string_view bytes) const;

 private:
  class Writer;
  class Reader;
  std::vector<Sort> datatypes_;
  std::vector<std::shared_ptr<const SourceFile>> files_;  ///< The first is null.
};

}  // namespace catabs
