#pragma once

#include <unordered_set>

#include "evidence/evidence.h"

// Smaller proofs made from a larger one.
namespace catabs {

/// Those of `functions` that the terms apply, directly or not, in their order.
std::vector<RecursiveFunction> functions_under(const Terms& roots,
                                               const std::vector<RecursiveFunction>& functions);

/// Marks the theorems that the hints of marked ones name, directly or not.
void keep_hinted_theorems(const Proof& proof, std::vector<bool>& kept);

/// The statements that are `kept`, by their numbers, with the theorems that their hints name and the
/// functions that they apply.
Proof part_of(const Proof& proof, std::vector<bool> kept);

/// The proof without what it says of other predicates.
Proof restricted_to(const Proof& proof, const std::unordered_set<Predicate>& predicates);

/// The proof with `rewriter` applied to each of its formulas, bodies and hints.
Proof rewrite(Proof proof, Rewriter& rewriter);

}  // namespace catabs
