#pragma once

#include "engines/runs/units.h"

namespace catabs::runs {

/// Something to say about the variables of a vocabulary, where `guard` holds. It is an integer, a truth
/// value, or a datatype value of which only the constructor counts.
struct Feature {
  Term value;
  Term guard;
  int cost = 0;
  bool is_of_result = false;
  bool is_premise = false;  ///< One of the program's own tests, on an input: that it is a valid heap, say.
};

/// What lemmas may speak of.
struct Language {
  std::vector<Observer> observers;
  bool opens_values = false;  ///< Also of the subtrees of an argument: "valid, except at the root".
  bool has_sums = false;      ///< Compares one number with the sum of two.
};

/// What the lemmas of one predicate, or the facts about one datatype, may speak of.
struct Vocabulary {
  Terms arguments;
  Terms parameters;  ///< A lemma holds for all their values.
  std::vector<Feature> features;
  Terms opened;  ///< The values on whose subtrees there are features.

  Terms variables() const;
};

Vocabulary vocabulary_of(const Predicate& predicate, const std::vector<std::size_t>& results,
                         const Language& language, Units& units);
Vocabulary vocabulary_of(Sort datatype, const Language& language, Units& units);

}  // namespace catabs::runs
