#pragma once

#include "analysis/functions.h"
#include "analysis/functions/tester.h"
#include "chc/dependencies.h"
#include "support/name_pool.h"

namespace catabs {

/// A program that is being read, callees first.
struct ReadingState {
  const Modes& modes;
  PredicateMap<std::vector<Clause>> clauses;  ///< Normalised.
  FunctionalProgram program;
  Tester tester;
  NamePool names;
};

/// Adds the readings and functions of predicates that call each other.
void read_group(const Component& group, ReadingState& state);

}  // namespace catabs
