#pragma once

#include "engines/counterexamples/program.h"
#include "evidence/evidence.h"

namespace catabs::refute {

/// Spends a little work on making the inputs of a counterexample smaller: it drops parts of datatype values
/// and moves integers towards zero, as long as the query can still be derived.
Derivation shrink(Program& program, Derivation derivation);

}  // namespace catabs::refute
