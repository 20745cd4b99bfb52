#pragma once

#include "engines/runs/expander.h"
#include "engines/runs/program.h"

namespace catabs::runs {

/// What a search may assume from the store, such as the user's proved contracts.
struct Given {
  /// Of studied predicates, in terms of the same functions as the program's.
  std::vector<PredicateLemma> lemmas;
  Proof proof;  ///< Of them.
};

Given usable_part(const Proof& known, const Program& program, const Functions& functions);

}  // namespace catabs::runs
