#pragma once

#include "transform/reduction.h"

// Passes that make generated clauses small.
namespace catabs {

// These keep the verdict of the queries, taken together.

/// Resolves away the predicates that can go without adding clauses: chains, and calls that few clauses fit.
/// A proof lists them as unfolded. It must be the first pass, as it may not unfold what is recursive in the
/// clauses that the checker sees.
Reduction inline_predicates(const Problem& problem);

/// Replaces each argument that is a record by its fields.
Reduction flatten_records(const Problem& problem);

/// Removes the predicates that hold of nothing, and the arguments that always have one value or always equal
/// another.
Reduction propagate_constants(const Problem& problem);

/// Removes the arguments that no clause within reach of a query looks at.
Reduction slice_arguments(const Problem& problem);

/// The queries of the property and the clauses that they reach.
Reduction select_property(const Problem& problem, std::size_t property);

/// All of those above.
Reduction simplify_clauses(const Problem& problem, std::size_t property);

/// Gives each clause an equivalent one with the same atoms, in the form that solvers take best.
Reduction tidy_clauses(const Problem& problem);

/// Whether no body has more than one atom.
bool is_linear(const Problem& problem);

/// Exchanges the head and the body atom of each clause of a linear problem with one property. Translations of
/// programs often have predicates that mean "can reach the error", whose complements are the simpler
/// invariants.
Reduction reverse_clauses(const Problem& problem);

// These only over-approximate: their proofs carry over, and their counterexamples need not.

/// Replaces each argument that is an array by one cell, at an index that stands for all.
Reduction select_cells(const Problem& problem);

/// Replaces each argument of a datatype with several constructors, unless it is recursive, by the tests and
/// fields that the clauses look at.
Reduction flatten_variants(const Problem& problem);

/// Both of them and the exact passes in turn, for arrays within records within arrays.
Reduction reduce_to_scalars(const Problem& problem);

}  // namespace catabs
