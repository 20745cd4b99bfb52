#pragma once

#include "evidence/evidence.h"

namespace catabs {

/// Reads the predicates as recursive functions and proves the queries of `property` by induction, finding
/// lemmas on the way. The proof is yet to be checked. Nothing if the search ends without one.
std::optional<Proof> prove_by_induction(const Problem& problem, std::size_t property);

}  // namespace catabs
