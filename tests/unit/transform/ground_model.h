#pragma once

#include "chc/problem.h"

namespace catabs::testing {

/// The least model of some clauses in a small world, found by joining tables.
///
/// Integers are 0 and 1. Datatype values have at most two constructors with fields, or three in the clauses
/// of a declared catamorphism, so that other clauses may apply one to a term like [X|Xs].
struct GroundModel {
  PredicateMap<Terms> facts;   ///< Each is the predicate applied to values.
  std::vector<bool> violated;  ///< For each property.
};

/// Thrown where the joins would take long.
struct TooMuchWork {};

GroundModel ground_model(const Problem& problem);

}  // namespace catabs::testing
