#pragma once

#include "engines/induction/normalizer.h"

namespace catabs::induction {

/// Literals to be shown contradictory, in one case of a theorem.
struct Goal {
  Terms literals;
  Terms values;  ///< What the variables of the theorem are in this case.
  Terms focus;   ///< Applications that are to unfold, however many cases that takes.

  void replace(const Term& variable, const Term& value);
};

/// Normalises each literal under the others and solves equations for variables. False if that refutes the
/// goal.
bool simplify_goal(Goal& goal, Theory& theory, Hints& hints);

/// What keeps the literals from being plain: a condition, or a datatype value under a tester or selector.
/// Null if there is none.
Term find_branching(const Terms& literals);

/// The same for only those that keep a function from unfolding: all else a solver can split by itself.
Term find_blocking(const Terms& literals);

/// The first thing that decides a formula: an atom, or the value under a tester.
Term first_subject(const Term& term);

}  // namespace catabs::induction
