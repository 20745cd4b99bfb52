#pragma once

#include <optional>

#include "chc/problem.h"

// The one language of proofs and counterexamples. Nothing here is trusted until check/ has checked it.
namespace catabs {

/// The predicate that computes a function, by which to speak of it to the user. No check looks at it.
struct Origin {
  Predicate predicate;
  std::vector<std::size_t> inputs;  ///< Its argument for each parameter of the function.
  std::size_t result = 0;
};

/// A total function of any sorts: `symbol(parameters) = body`. Functions may call each other.
struct RecursiveFunction {
  Symbol symbol;
  Terms parameters;
  Term body;
  /// Positions of parameters. Among functions that recur together, these arguments of a call must be
  /// lexicographically below those of the caller, or equal to them in a call of an earlier function.
  /// A datatype value decreases if it or a field becomes a part, written with selectors; a positive integer
  /// to any less.
  std::vector<std::size_t> descent;
  std::optional<Origin> origin;

  Term body_at(const Terms& values) const;
};

/// `formula` holds of `arguments` for all values of `parameters`. It may apply functions.
struct Lemma {
  Terms arguments;
  Terms parameters;
  Term formula;

  /// The formula with `values` for the arguments. The parameters stay free.
  Term said_of(const Terms& values) const;
};

/// What holds of every derivable atom of a predicate. All are proved by one induction on the derivation.
struct PredicateLemma {
  Predicate predicate;
  Lemma lemma;
};

/// The result points into `lemmas`.
PredicateMap<std::vector<const Lemma*>> by_predicate(const std::vector<PredicateLemma>& lemmas);

/// A theorem said of particular terms.
struct TheoremUse {
  std::size_t theorem = 0;  ///< Index in Proof::theorems.
  Terms values;             ///< One for each of its variables.

  bool operator==(const TheoremUse&) const = default;
};

/// Tells clauses apart well enough for a hint, wherever they stand and whatever their variables are called.
struct ClauseKey {
  std::string head;  ///< "append/3"; empty for a query.
  std::size_t variables = 0;

  static ClauseKey of(const Clause& clause);
  auto operator<=>(const ClauseKey&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// `formula` holds for all values of `variables`. It rests on earlier theorems, and on those of its own group
/// at values that descend as a function's arguments do. With hints it follows from just those. Without, it is
/// proved for each constructor of its first descent variable, and the checker chooses the instances.
struct Theorem {
  Terms variables;
  Term formula;
  std::vector<std::size_t> descent;   ///< Positions of the variables of the induction.
  Terms unfoldings;                   ///< Hints: applications of functions whose definitions are needed,
  std::vector<TheoremUse> instances;  ///< and instances of theorems.
  /// The clauses that need it. Its first variables stand for theirs, in order.
  std::optional<ClauseKey> clause;
  bool joins_previous = false;  ///< It is in one group with the theorem before it: they induct together.

  Term said_of(const Terms& values) const;
  bool has_hints() const { return !unfoldings.empty() || !instances.empty(); }
};

/// What is known of a problem. It proves a property if no query of it can meet the lemmas.
struct Proof {
  std::vector<RecursiveFunction> functions;
  std::vector<Theorem> theorems;
  std::vector<PredicateLemma> lemmas;
  /// Where one of these is called, the body of one of its clauses may be assumed too, so it needs no lemma.
  /// In a model it stands for its own clauses. None is unfolded within itself.
  std::vector<Predicate> unfolded;

  /// Theorems and lemmas are numbered together, theorems first.
  std::size_t statements() const { return theorems.size() + lemmas.size(); }
  /// One past the last theorem in the group of this one.
  std::size_t group_end(std::size_t theorem) const;

  /// Adds that `formula` holds of every datatype value `subject`, for all values of its other variables.
  /// Facts that are added in a row are proved by one structural induction.
  void add_fact(const Term& subject, const Term& formula);
};

/// A ground instance of a clause.
struct Step {
  std::size_t clause = 0;             ///< Index in Problem::clauses.
  Terms values;                       ///< One for each of variables_of(clause).
  std::vector<std::size_t> premises;  ///< For each body atom, the earlier step that derives it.
};

/// A counterexample. The last step is an instance of a query.
struct Derivation {
  std::vector<Step> steps;
};

/// A proof, a counterexample, or neither.
struct Finding {
  std::optional<Proof> proof;
  std::optional<Derivation> counterexample;
  std::string method;  ///< How it was found, in a few words.
  /// With a proof under an abstraction that the user didn't give: its annotations, and the predicates and
  /// clauses of the catamorphisms that were generated for it.
  std::optional<Problem> abstraction;

  bool is_decisive() const { return proof || counterexample; }
};

}  // namespace catabs
