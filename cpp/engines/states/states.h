#pragma once

#include "engines/interface/context.h"

// For programs whose safety rests on flags, state numbers and short loops. The clauses are run on states that
// hold the values of a few arguments, or the low bits of them. If no new state turns up, their list is an
// invariant. A path to a query is run again with all arguments: either that shows which ones to track too, or
// the SMT solver looks for the remaining values of a counterexample.
namespace catabs {

/// The clauses that the property reaches must be linear.
Finding explore_states(Context& context);

}  // namespace catabs
