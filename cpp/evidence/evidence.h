#pragma once

#include "chc/problem.h"

// Evidence for a verdict. Nothing here is trusted until check/ has checked it.
namespace catabs {

/// One result of a catamorphism as a function, defined by structural recursion and therefore total.
struct Measure {
  struct Case {
    Terms fields;  ///< Variables, one for each field of the constructor.
    Term value;    ///< Over the parameters and fields. It applies measures to fields only.
  };

  Symbol function;  ///< From the parameters and then the datatype value to a basic sort.
  Terms parameters;
  std::vector<Case> cases;  ///< One for each constructor, in order.

  Catamorphism origin;     ///< How to speak of it to the user,
  std::size_t result = 0;  ///< with its index in origin.results.

  Sort subject_sort() const { return function.sorts().back(); }
  /// The value for a constructor with these fields. `arguments` starts with the values of the parameters.
  Term value_at(const Terms& arguments, std::size_t constructor, const Terms& fields) const;
};

/// `formula` holds of `arguments` for all values of `parameters`. It may apply measures.
struct Lemma {
  Terms arguments;
  Terms parameters;
  Term formula;

  /// The formula with `values` for the arguments. The parameters stay free.
  Term said_of(const Terms& values) const;
};

/// What holds of every atom of a predicate.
struct PredicateLemma {
  Predicate predicate;
  Lemma lemma;
};

/// The result points into `lemmas`.
PredicateMap<std::vector<const Lemma*>> by_predicate(const std::vector<PredicateLemma>& lemmas);

/// A function of any sorts: `symbol(parameters) = body`. The body applies earlier functions and its own.
struct RecursiveFunction {
  Symbol symbol;
  Terms parameters;
  Term body;
  /// Positions of parameters that decrease, lexicographically, in every call of itself. A datatype value
  /// decreases if it or a field becomes a part, written with selectors; a positive integer to any less.
  std::vector<std::size_t> descent;

  Term body_at(const Terms& values) const;
};

/// A theorem said of particular terms.
struct TheoremUse {
  std::size_t theorem = 0;  ///< Index in Proof::theorems.
  Terms values;             ///< One for each of its variables.

  bool operator==(const TheoremUse&) const = default;
};

/// `formula` holds for all values of `variables`. The other members say from what it follows.
struct Theorem {
  Terms variables;
  Term formula;
  std::vector<std::size_t> descent;   ///< Positions of the variables of the induction, as for a function.
  Terms unfoldings;                   ///< Applications of recursive functions, whose definitions are needed.
  std::vector<TheoremUse> instances;  ///< Of earlier theorems, and of itself as the induction hypothesis.
  /// The clause that needs it, as an index in cone_of(problem, property). Its first variables stand for
  /// those of the clause, in order.
  std::optional<std::size_t> clause;

  Term said_of(const Terms& values) const;
};

/// A model of the clauses: each predicate stands for the conjunction of its lemmas, `true` if it has none.
struct Proof {
  std::vector<Measure> measures;
  std::vector<PredicateLemma> lemmas;
  /// Lemmas with one argument that hold of every value of its datatype, such as size >= 0.
  std::vector<Lemma> facts;

  /// In a proof by induction, lemmas apply these functions, and the clauses follow from these theorems.
  std::vector<RecursiveFunction> functions;
  std::vector<Theorem> theorems;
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

}  // namespace catabs
