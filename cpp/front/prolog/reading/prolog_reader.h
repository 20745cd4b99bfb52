#pragma once

#include "front/prolog/meaning/tree.h"

namespace catabs {

/// The statements of one file, read by SWI-Prolog's read_term and never expanded or run. Those that have a
/// syntax error are recorded in `source` instead.
std::vector<syntax::Tree> read_prolog_terms(const std::shared_ptr<const SourceFile>& file,
                                            syntax::Source& source);

}  // namespace catabs
