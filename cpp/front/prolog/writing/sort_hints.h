#pragma once

#include "chc/clause.h"

namespace catabs {

/// The subterms of a clause whose first argument needs its sort stated for inference to find all the others.
/// Inference starts from the signatures of the predicates, and takes what is left open to be int.
TermSet terms_needing_sort_hints(const Clause& clause);

}  // namespace catabs
