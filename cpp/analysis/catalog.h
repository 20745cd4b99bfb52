#pragma once

#include "analysis/helpers.h"
#include "support/diagnostic.h"
#include "support/name_pool.h"

namespace catabs {

class StructureReader;

/// The catamorphisms of a problem, each proved structural, total and functional.
class Catalog {
 public:
  /// Throws InputError, with the uncovered case or the two results, for each one that fails.
  explicit Catalog(const Problem& problem);

  /// Null for any other predicate.
  const Catamorphism* find(const Predicate& predicate) const;

  const Scheme& scheme(const Predicate& catamorphism) const { return schemes_.at(catamorphism); }
  /// The scheme that has `function` among its functions.
  const Scheme& scheme_of(const Symbol& function) const { return scheme(owners_.at(function)); }

  /// Its results as functions, in order; empty if they have no explicit form that could be found.
  const std::vector<Measure>& measures(const Predicate& catamorphism) const;

  /// The measure that is this function.
  const Measure& measure(const Symbol& function) const {
    return scheme_of(function).measures.at(scheme_of(function).result_of(function));
  }

  /// All measures, and lemmas that tie the catamorphisms and their helper predicates to them.
  /// It is a model of their clauses, to which the lemmas of the program predicates can be added.
  Proof definitions() const;

 private:
  friend class Recognizer;

  /// Adds catamorphisms that may call each other, if all prove to be such and have measures.
  bool try_add(const std::vector<Catamorphism>& group, StructureReader& reader);
  /// Says whether all passed. With `errors` it goes on after a failure, and explains each.
  bool add(const std::vector<Catamorphism>& group, StructureReader& reader, std::vector<Diagnostic>* errors);
  void declare(const Catamorphism& roles, const StructureReader& reader);
  bool prove(Scheme& scheme, std::vector<Diagnostic>* errors);
  void drop_unfounded_measures(const std::vector<Catamorphism>& group);

  std::vector<Predicate> order_;
  PredicateMap<Scheme> schemes_;
  PredicateMap<Predicate> owners_;
  NamePool function_names_;
  std::vector<Symbol> nonnegative_;
  std::vector<Helper> helpers_;
};

}  // namespace catabs
