#pragma once

#include "analysis/scheme.h"

// Turns what a clause says about its results into terms that compute them.
namespace catabs {

/// An equivalent case without the locals that a condition defines; nothing if it is plainly impossible.
std::optional<Case> solve_locals(Case given);

/// Cases without locals, each of which implies one of the given cases.
struct ExplicitCases {
  std::vector<Case> cases;
  bool exact = true;  ///< The converse holds too. Otherwise values of locals were guessed from their bounds.
};

ExplicitCases make_explicit(const std::vector<Case>& cases);

/// One result as a single term. The cases have no locals, cover every input, and agree where they overlap.
Term merged_value(const std::vector<Case>& cases, std::size_t result);

}  // namespace catabs
