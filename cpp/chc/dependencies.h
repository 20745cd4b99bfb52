#pragma once

#include "chc/problem.h"

namespace catabs {

/// Predicates that call each other.
using Component = std::vector<Predicate>;

/// The components of the call graph that `roots` reach, callees first.
std::vector<Component> components_from(const Problem& problem, const std::vector<Predicate>& roots);

/// Whether its predicates call themselves.
bool recurs(const Component& group, const Problem& problem, const ClauseIndex& index);

/// The roots and all that they call, directly or not.
std::unordered_set<Predicate> reached_from(const Problem& problem, const std::vector<Predicate>& roots);

/// The predicates in the bodies of the queries of one property, or of all, each once.
std::vector<Predicate> queried_predicates(const Problem& problem, std::optional<std::size_t> property = {});

/// The problem without the queries of other properties and the clauses that the remaining ones don't reach.
/// Properties keep their indices.
Problem cone_of(const Problem& problem, std::size_t property);

/// Removes the predicates that no query reaches, with their clauses.
void drop_unreachable(Problem& problem);

}  // namespace catabs
