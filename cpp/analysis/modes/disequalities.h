#pragma once

#include <unordered_set>

#include "chc/problem.h"

namespace catabs {

/// The predicates that have a fact for each pair of different constructors, and that provably never hold of
/// equal values. The clauses must be normalised.
std::unordered_set<Predicate> find_disequalities(const Problem& problem);

}  // namespace catabs
