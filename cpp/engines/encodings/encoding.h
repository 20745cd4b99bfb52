#pragma once

#include "transform/erasure.h"
#include "transform/t_abs.h"

namespace catabs {

/// Clauses to solve in place of one property of the source, with the way back for their models.
class Encoding {
 public:
  enum class Direction { AsWritten, Reversed };

  /// The clauses that the property reaches, tidied. Only linear ones can be reversed.
  Encoding(const Problem& problem, std::size_t property, Direction direction = Direction::AsWritten);
  /// The result of T_abs on them.
  Encoding(const Problem& annotated, std::size_t property, const Catalog& catalog, Variant variant,
           const TransformOptions& options);

  const Problem& clauses() const { return clauses_; }
  /// "T_wo", or "the source clauses".
  const std::string& name() const { return name_; }

  struct Abstraction {
    Catalog catalog;
    Transformation transformation;
    PredicateMap<Predicate> erased;
    Variant variant;
  };
  const std::optional<Abstraction>& abstraction() const { return abstraction_; }

  /// What a model of clauses() says of the source. It is yet to be checked.
  Proof lift_model(const std::vector<PredicateLemma>& model) const;

  /// What the ground atoms of a refutation say of the source; those of erased predicates say nothing.
  std::vector<Atom> lift_atoms(const std::vector<Atom>& atoms) const;

 private:
  std::string name_;
  Problem clauses_;
  Direction direction_ = Direction::AsWritten;
  std::optional<Abstraction> abstraction_;
  std::unordered_set<Predicate> reached_;  ///< In the source.
};

}  // namespace catabs
