#pragma once

#include "front/prolog/meaning/tree.h"

namespace catabs {

/// The statements of a Prolog file, with each `:- include` replaced by those of its file. A file is read
/// once.
syntax::Source read_with_includes(const std::shared_ptr<const SourceFile>& file);

}  // namespace catabs
