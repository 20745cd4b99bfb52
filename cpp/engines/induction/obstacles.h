#pragma once

#include "engines/induction/goal.h"

// Finds what keeps the functions in a goal from unfolding.
namespace catabs::induction {

/// Values and conditions whose cases would let an application finish unfolding, the best first.
Terms subjects_to_split(const Goal& goal, Theory& theory);

/// What must be split next for the focus of the goal to unfold. If nothing, null, and the focus is cleared.
Term next_for_focus(Goal& goal, Theory& theory);

/// The applications in the literals whose recursion an induction on the variable should follow.
Terms leading_applications(const Terms& literals, const Term& variable, const Theory& theory);

/// The variables on which applications wait, the most wanted first.
Terms induction_variables(const Terms& literals, Theory& theory);

}  // namespace catabs::induction
