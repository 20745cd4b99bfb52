#pragma once

#include <memory>

#include "chc/witness.h"

namespace catabs {

/// The catamorphisms of a problem, each proved structural, total and functional.
class Catalog {
 public:
  /// Throws InputError, with the uncovered case or the two results, for each one that fails.
  explicit Catalog(const Problem& problem);

  /// Null for any other predicate.
  const Catamorphism* find(const Predicate& predicate) const;

  /// Its results as functions, in order; empty if they have no explicit form that could be found.
  const std::vector<Measure>& measures(const Predicate& catamorphism) const;

  /// All measures, and lemmas that tie the catamorphisms and their helper predicates to them.
  /// It is a model of their clauses, to which the lemmas of the program predicates can be added.
  Proof definitions() const;
};

}  // namespace catabs
