#pragma once

#include "transform/define.h"

namespace catabs {

/// What AddCata(Unfold(τ_fix, P) ∪ Q, α) is, and how τ_fix was reached.
struct Fixpoint {
  std::vector<OpenClause> queries;
  std::vector<std::vector<OpenClause>> unfolded;  ///< For each definition.
  std::vector<Iteration> trace;
};

/// Grows `definitions` to the least fixpoint of τ(Δ) = Define(AddCata(Unfold(Δ, P) ∪ Q, α), Δ).
Fixpoint least_fixpoint(Definitions& definitions, Program& program, const Specifications& specifications,
                        const Catalog& catalog, const TransformOptions& options);

}  // namespace catabs
