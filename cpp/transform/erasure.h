#pragma once

#include "chc/problem.h"

namespace catabs {

enum class Variant { WithAndWithout, With, Without };

/// Phase 3 on T_w.
struct Erasure {
  /// In T_wo, clause i and its body atoms stem from clause i of T_w and its body atoms.
  Problem clauses;
  /// From a predicate of T_w to the one that keeps its basic arguments, in their order.
  PredicateMap<Predicate> erased;
};

Erasure add_erasure(const Problem& t_w, Variant variant);

}  // namespace catabs
