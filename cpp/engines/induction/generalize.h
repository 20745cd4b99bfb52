#pragma once

#include "analysis/functions/tester.h"
#include "engines/induction/goal.h"

namespace catabs::induction {

/// Literals that seem contradictory, and of which those of a goal imply an instance.
struct Conjecture {
  Terms literals;
  Substitution origins;  ///< The terms that its new variables stand for.
  Hints hints;           ///< What it took to simplify it.
};

/// Conjectures for a stuck goal, the most general first: premises are dropped, bounds become equations,
/// subterms become variables and equal contexts are cancelled, for as long as no test objects.
/// It stops at the first that `prove` accepts, and says whether there is one.
bool generalize(const Terms& literals, Theory& theory, Tester& tester,
                const std::function<bool(const Conjecture&)>& prove);

}  // namespace catabs::induction
