#pragma once

#include "engines/counterexamples/program.h"

namespace catabs::refute {

/// Fills in Procedure::is_disequality and is_negation. Problems from functional programs define X ≠ Y by
/// clauses, which can only enumerate the ways to differ; as a constraint it simply waits. It is proved that
/// such a predicate never holds of equal values. That it holds of all others is a guess on which no answer
/// depends.
void find_disequalities(Program& program);

}  // namespace catabs::refute
