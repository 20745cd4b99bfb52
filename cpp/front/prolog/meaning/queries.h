#pragma once

#include "front/prolog/meaning/context.h"

namespace catabs::syntax {

/// A predicate whose derivation is a violation.
struct QueryPredicate {
  const PredicateEntry* entry;
  std::size_t order;
  Place place;
};

/// Whether the rule is `inv1 :- \+ p`, the old way to say that p is the violation.
bool is_negated_query(const Rule& rule);

/// From `:- query` and negated queries, or else by the names ff and incorrect. Each predicate comes once.
/// The bodies of all rules must have been read.
std::vector<QueryPredicate> find_query_predicates(const Outline& outline, Context& context);

}  // namespace catabs::syntax
