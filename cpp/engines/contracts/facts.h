#pragma once

#include "analysis/functions.h"

namespace catabs {

/// Adds simple facts about all values that passed some tests: that a height is not negative, that a valid
/// tree's cached height is its height, that a bound may be loosened. They speak of these predicates'
/// functions.
void propose_facts(const std::vector<Predicate>& observers, const FunctionalProgram& program,
                   Proof& candidates);

/// Adds that each function of `proof` with an origin equals whatever else a lemma of it ties to that
/// predicate, so that lemmas about either serve both.
void propose_bridges(Proof& proof);

}  // namespace catabs
