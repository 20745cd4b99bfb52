#pragma once

#include "engines/invariants/vocabulary.h"
#include "evidence/evidence.h"
#include "smt/solver.h"

// Finds the easy invariants of clauses over integers and booleans without a CHC solver.
namespace catabs {

/// Lemmas without parameters that every definite clause preserves. A predicate may have several.
using Invariants = std::vector<PredicateLemma>;

/// The strongest such lemmas that the precision allows; nothing only if that takes more than `effort`.
std::optional<Invariants> infer_invariants(const Problem& problem, Precision precision,
                                           std::optional<smt::Effort> effort = {});

/// The part of the invariants that excludes all queries and still is preserved; nothing if they don't.
/// Where that part is long in finding, it is all of them.
std::optional<Invariants> needed_for_queries(const Problem& problem, const Invariants& invariants);

/// The clauses with the invariants of their body atoms as further constraints. A model of these, together
/// with the invariants, is a model of the problem.
Problem strengthen(const Problem& problem, const Invariants& invariants);

}  // namespace catabs
