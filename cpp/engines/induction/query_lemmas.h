#pragma once

#include "engines/induction/guess.h"

namespace catabs::induction {

/// Where a query calls one predicate that is no function, such as a merge sort, reads that predicate as
/// "the rest of the query fails". The clauses then give the induction, and no recursion has to descend.
/// The other variables of the query stay free in the reading.
void read_by_queries(Guess& guess);

}  // namespace catabs::induction
