#pragma once

#include "chc/problem.h"

// Into the restricted shape of clauses that CHC-COMP demands, and back.
namespace catabs {

/// The same clause with variables as all arguments, distinct in the head.
Clause with_variable_arguments(const Clause& clause);

/// The clauses with exactly one query, which comes last. Several are joined by a nullary predicate for each
/// property and one for all. Annotations are left out.
Problem with_single_query(const Problem& problem);

/// Where a property is just `false :- ff` and nothing else calls ff, the clauses of ff become its queries.
/// If each of those is again such a call, each becomes a property.
void lift_queries(Problem& problem);

}  // namespace catabs
