#pragma once

#include "analysis/modes.h"

namespace catabs {

/// Gives each predicate that `results` lacks the arguments that look like functions of the others, and
/// returns the habit under which the calls fit those best. The clauses must be normalised.
Habit infer_results(const Problem& problem, const std::unordered_set<Predicate>& disequalities,
                    PredicateMap<Positions>& results);

}  // namespace catabs
