#pragma once

#include "analysis/catalog.h"

namespace catabs {

/// Phase 1: the catamorphic abstraction specification α.
class Specifications {
 public:
  /// A program predicate has its `spec`, or else the `cata_abs` of the sort of each argument.
  Specifications(const Problem& problem, const Catalog& catalog);

  /// In the order of the predicates. Each atom has results of its own.
  const std::vector<Specification>& all() const { return all_; }
  /// Null if nothing is said about the predicate.
  const Specification* find(const Predicate& predicate) const;

  /// Parameters of catamorphisms have the same number if specifications tie them together.
  std::size_t parameter_class(const Predicate& catamorphism, std::size_t parameter) const;

 private:
  void classify_parameters(const Problem& problem, const Catalog& catalog);

  std::vector<Specification> all_;
  PredicateMap<std::size_t> positions_;
  PredicateMap<std::vector<std::size_t>> classes_;
};

/// The predicate applied to variables that are named as in the heads of its clauses.
Atom named_atom(const Predicate& predicate, const Problem& problem, const ClauseIndex& index);

/// A catamorphism atom with new variables as its results.
Atom with_new_results(const Scheme& scheme, const Terms& parameters, const Term& subject);

}  // namespace catabs
