#pragma once

#include "engines/counterexamples/program.h"

namespace catabs::refute {

/// Fills in Procedure::ranges by interval analysis, and drops the rules that can derive nothing. Knowing that
/// a length is never negative keeps a count down from running past zero for ever.
void infer_ranges(Program& program);

}  // namespace catabs::refute
