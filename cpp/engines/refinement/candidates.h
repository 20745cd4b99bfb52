#pragma once

#include <set>

#include "analysis/analysis.h"
#include "engines/refinement/pool.h"

namespace catabs {

/// Indices into Pool::families.
using Choice = std::set<std::size_t>;

/// The abstractions to choose from for one problem. Each has the catamorphisms that the user named, those
/// that the problem turns out to define, and the exact ones.
class Candidates {
 public:
  explicit Candidates(const Analysis& analysis);

  const Pool& pool() const { return pool_; }

  /// The annotations, and the generated predicates with their clauses, for with_abstraction.
  Problem abstraction(const Choice& choice) const;

  /// Whether it observes no more than the user's own annotations do.
  bool adds_nothing(const Choice& choice) const;

 private:
  const Problem& problem_;
  std::vector<Catamorphism> own_;  ///< Declared or recognised.
  Pool pool_;
};

/// The problem with the annotations of `abstraction` in place of its own, and with its definitions.
Problem with_abstraction(const Problem& problem, const Problem& abstraction);

}  // namespace catabs
