#pragma once

#include "front/prolog/plain/sorts.h"

namespace catabs::plain {

/// Adds a lowered program to `source` as statements of the input language. Without `sorts` the program comes
/// from a typed file, and its terms stand as they are.
void write_statements(const Program& program, Sorts* sorts, FreshVariables& fresh, syntax::Source& source);

}  // namespace catabs::plain
