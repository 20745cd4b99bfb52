#pragma once

#include <unordered_set>

#include "transform/erasure.h"
#include "transform/reduction.h"
#include "transform/t_abs.h"

namespace catabs {

/// All three phases of T_abs on a problem.
struct Abstraction {
  Abstraction(const Problem& annotated, Catalog known, Variant variant, const TransformOptions& options);

  Catalog catalog;
  Transformation transformation;
  Erasure erasure;
  std::unordered_set<Predicate> reached;  ///< By the queries of the source.
};

/// Its clauses with their way back. A sketch comes back as bare atoms, and without those of erased
/// predicates.
Reduction reduction_of(const std::shared_ptr<const Abstraction>& abstraction);

}  // namespace catabs
