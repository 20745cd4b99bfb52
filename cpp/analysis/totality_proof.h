#pragma once

#include "chc/dependencies.h"
#include "evidence/evidence.h"

// Trusted: contracts, negation and recursive definitions mean what they say only if this is right.
namespace catabs {

/// A guess at the inputs for which a predicate has exactly one tuple of results, and none for the others.
/// A wrong guess can only make the proof fail.
struct DomainSketch {
  Predicate predicate;
  Terms inputs;   ///< Distinct variables for the arguments that are inputs,
  Terms results;  ///< and for the others.
  std::vector<bool> is_input;
  Term domain;  ///< Over the inputs.
  Term lemma;   ///< What else holds of its atoms.
  Terms rank;   ///< Over the inputs. It decreases lexicographically in the calls within its group.
  /// For some variables of a clause, the values with which it applies, over the inputs and `result_of`.
  std::function<Substitution(const Clause&)> witnesses;
};

/// Stands for the one result at a position of a predicate, where there is one.
Term result_of(const Predicate& predicate, std::size_t position, const Terms& inputs);

/// Why a sketch was not proved.
struct DomainFlaw {
  enum class Kind { Malformed, TooNarrow, ManyResults, NoResult };
  Kind kind;
  Predicate predicate;
  Terms inputs;  ///< Values for which the step of the proof fails; empty if none were found.
};

class DomainProver {
 public:
  /// Sketches may apply `functions`, unless the checker rejects those.
  DomainProver(const Problem& problem, std::vector<RecursiveFunction> functions);

  /// Proves the sketches of predicates that call each other, and else only predicates that are proved.
  std::optional<DomainFlaw> prove(const std::vector<DomainSketch>& group);
  /// Whether what was proved shows that the predicate has exactly one tuple of results for all inputs.
  bool is_total(const Mode& mode) const;

 private:
  PredicateMap<std::vector<Clause>> clauses_;
  std::vector<RecursiveFunction> functions_;
  PredicateMap<DomainSketch> proved_;
};

}  // namespace catabs
