#pragma once

#include "engines/counterexamples/program.h"

namespace catabs::refute {

/// Fills in Procedure::is_output: as declared, or else with the arguments that look like functions of the
/// others. It is a guess that steers the search, and no answer depends on it.
void infer_outputs(Program& program);

}  // namespace catabs::refute
