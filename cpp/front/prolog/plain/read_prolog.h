#pragma once

#include "chc/problem.h"
#include "support/diagnostic.h"

namespace catabs {

/// The problem of a Prolog file, which is in the input language, in plain Prolog, or in the input language
/// with Prolog's goals. Throws InputError.
Problem read_prolog_file(const std::shared_ptr<const SourceFile>& file, std::vector<Diagnostic>& warnings);

}  // namespace catabs
