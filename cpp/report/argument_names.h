#pragma once

#include "chc/problem.h"

namespace catabs {

/// What the user's clauses call the arguments of each predicate.
class ArgumentNames {
 public:
  explicit ArgumentNames(const Problem& problem);

  /// One name for each argument. They differ as far as the clauses offer a choice.
  std::vector<std::string> of(const Predicate& predicate) const;

 private:
  /// Heads first, then calls. They point into the problem.
  PredicateMap<std::vector<const Atom*>> atoms_;
};

}  // namespace catabs
