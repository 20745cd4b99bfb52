#pragma once

#include "front/prolog/meaning/tree.h"

namespace catabs {

/// The same for all paths to one regular file; empty if there is none.
std::string identity_of(const std::string& path);

struct IncludedFile {
  std::string path;
  std::string identity;
  bool is_standard = false;

  /// Throws InputError at `place`.
  std::shared_ptr<const SourceFile> read(const Place& place) const;
};

/// The file that a directive in `includer` names. Throws InputError if there is none.
IncludedFile find_included(const syntax::Tree& name, const std::string& includer);

/// The statements of a Prolog file, with each `:- include` replaced by those of its file. A file is read
/// once.
syntax::Source read_with_includes(const std::shared_ptr<const SourceFile>& file);

}  // namespace catabs
