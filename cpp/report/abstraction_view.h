#pragma once

#include "chc/problem.h"

namespace catabs {

/// How to edit a file so that it states an abstraction that verify found.
struct AbstractionEdit {
  struct Replaced {
    std::string directive;  ///< Its start, enough to know it by: ":- cata_abs list(int)".
    Place place;
  };

  std::string text;                ///< The directives and clauses to add.
  std::vector<Replaced> replaced;  ///< The user's directives that must go.
};

/// `abstraction` is that of a Finding on `problem`.
AbstractionEdit abstraction_edit(const Problem& problem, const Problem& abstraction);

}  // namespace catabs
