#pragma once

#include <bitset>

#include "engines/invariants/quantities.h"

namespace catabs {

/// How much an invariant can say, and so how long it takes to find.
enum class Precision {
  Linear,  ///< Equations, bounds and comparisons, each perhaps under one boolean, sign or equality.
  Cases,   ///< Also under up to three booleans, or a comparison and a boolean; and parities.
};

/// Literal 2n is atom n of a vocabulary, and 2n + 1 is its negation.
using Literal = std::size_t;
inline constexpr std::size_t kMostLiterals = 1024;
using Literals = std::bitset<kMostLiterals>;

/// A condition under which other literals and equations may hold.
struct Guard {
  std::vector<Literal> literals;
  std::vector<std::size_t> weaker;  ///< Earlier guards that it implies.
  bool has_equations = false;
};

/// What the invariant of one predicate is made of.
struct Vocabulary {
  /// `suggested` are formulas over `variables`, which stand for the arguments.
  Vocabulary(Terms variables, std::vector<Quantity> related, const Terms& suggested, Precision precision);

  Term formula(Literal literal) const;

  /// Those of the true literals that don't follow from others by transitivity.
  Literals essential(const Literals& holding) const;
  /// The literals about an argument that equals an earlier one, when these hold.
  Literals duplicates(const Literals& holding) const;

  Terms arguments;
  std::vector<Quantity> quantities;
  Terms atoms;
  std::vector<Literals> stronger;  ///< For each literal, the others that imply it.
  std::vector<Guard> guards;       ///< The first is the empty one.

  /// Two arguments, and the atom that says they are equal.
  struct Equality {
    std::size_t first;
    std::size_t second;
    Literal literal;
  };
  std::vector<Equality> equalities;
  /// For each quantity, its comparisons among zero and its arguments, in that order. Entry [j][i] with i < j
  /// is the literal "i <= j"; "i >= j" and "i = j" are the next two atoms.
  std::vector<std::vector<std::vector<Literal>>> orders;
  std::vector<Literals> mentioning;  ///< For each argument, the simple literals about it.
};

}  // namespace catabs
