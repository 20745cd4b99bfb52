#pragma once

#include "engines/counterexamples/machine.h"

namespace catabs::refute {

/// Which waiting call the search branches on. The first two evaluate lazily: they start from a goal that may
/// fail, and go to the call that computes what it waits for, and so on until one waits for a free input.
enum class Selection : std::uint8_t { NewestTest, OldestTest, OldestCall, FewestRules };

/// kNoGoal if only constraints wait.
GoalId select_call(Machine& machine, Selection selection);

}  // namespace catabs::refute
