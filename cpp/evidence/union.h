#pragma once

#include "chc/variable_pool.h"
#include "evidence/evidence.h"

namespace catabs {

/// One proof made of many, in which each function, theorem and lemma stands once. What is there keeps its
/// name and its position; a newcomer whose name is taken by another definition gets a number.
class ProofUnion {
 public:
  /// `more` must be well formed. Returns the position of each of its theorems.
  std::vector<std::size_t> add(const Proof& more);
  /// Whether it has all the theorems and lemmas of `other`, which must be well formed.
  bool contains(const Proof& other);
  const Proof& proof() const { return proof_; }

 private:
  Proof with_free_names(const Proof& more) const;
  std::vector<std::size_t> add_theorems(const Proof& more);
  std::optional<std::size_t> place_of(const Theorem& theorem);
  /// The same for two statements that differ only in their variables.
  Term standard_form(const Terms& variables, const Term& formula);
  Term standard_form(const Lemma& lemma);

  Proof proof_;
  VariablePool standard_variables_;
  std::unordered_map<Symbol, std::size_t> functions_;
  TermMap<std::vector<std::size_t>> theorems_;
  PredicateMap<TermSet> lemmas_;
  std::unordered_set<Predicate> unfolded_;
};

/// The union of two proofs. That of `first` comes unchanged, but for repetitions.
Proof merge(const Proof& first, const Proof& second);

}  // namespace catabs
