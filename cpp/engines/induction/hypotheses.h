#pragma once

#include "engines/induction/goal.h"

// Chooses the instances of theorems that a goal calls for.
namespace catabs::induction {

/// An instance in normal form under the literals of a goal.
struct Consequence {
  Term formula;
  Hints hints;                    ///< The instance, and what normalised it.
  bool brings_new_terms = false;  ///< It applies a function where the goal does not.
};

/// The instances of the induction hypothesis of `theorem` that are closest to the goal, and tell something
/// new.
std::vector<Consequence> hypotheses_for(const Goal& goal, const Theorem& theorem, Theory& theory);

/// Instances of the theorems that rewriting cannot use, for some applications.
std::vector<Consequence> implications_for(const Goal& goal, const Terms& applications, Theory& theory);

}  // namespace catabs::induction
