#pragma once

#include "engines/counterexamples/store.h"

namespace catabs::refute {

enum class Outcome : std::uint8_t { Failed, Done, Pending };

/// Draws the cheap consequences of a constraint: it binds the variables that the constraint determines and
/// narrows bounds. Done means that the store now implies the constraint.
Outcome propagate(const Constraint& constraint, Frame frame, Store& store, Constants& constants);

}  // namespace catabs::refute
