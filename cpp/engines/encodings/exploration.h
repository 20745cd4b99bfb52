#pragma once

#include "transform/reduction.h"

namespace catabs {

/// Lists the atoms that the clauses derive, each as far as its values are known. `on_query` gets the sketch
/// of each query that they may meet, and says whether to go on. If the list ends and meets none, it is
/// returned as a model. It may run until poll_interrupt throws.
std::optional<std::vector<PredicateLemma>> explore_skeletons(const Problem& problem,
                                                             const std::function<bool(Sketch)>& on_query);

}  // namespace catabs
