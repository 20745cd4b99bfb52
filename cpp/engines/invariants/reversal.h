#pragma once

#include "evidence/evidence.h"

// A linear problem read from its queries to its facts. Translations of programs often run that way round,
// with predicates that mean "can reach the error", and then the reversed clauses have the simpler invariants.
namespace catabs {

/// Whether no body has more than one atom.
bool is_linear(const Problem& problem);

/// Each clause with its head and its body atom exchanged. The problem must be linear.
Problem reversed(const Problem& problem, std::size_t property);

/// Turns a model of the reversed clauses into one of the problem.
std::vector<PredicateLemma> complement(const Problem& problem, const std::vector<PredicateLemma>& model);

}  // namespace catabs
