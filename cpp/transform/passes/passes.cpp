#include "transform/passes/passes.h"

#include "transform/passes/views.h"

namespace catabs {

Reduction select_property(const Problem& problem, std::size_t property) {
  return Views(problem).reduce([&](const Clause& clause) {
    return clause.head || clause.property == property ? std::optional(clause) : std::nullopt;
  });
}

Reduction simplify_clauses(const Problem& problem, std::size_t property) {
  Reduction reduction = select_property(problem, property);
  // The first slicing spares the later passes the records that are only handed on.
  for (const auto pass :
       {inline_predicates, slice_arguments, flatten_records, propagate_constants, slice_arguments}) {
    reduction = then(std::move(reduction), pass);
  }
  return reduction;
}

Reduction reduce_to_scalars(const Problem& problem) {
  // Each level of arrays multiplies the atoms in a body.
  constexpr int kLevels = 3;
  Reduction reduction{problem};
  for (int level = 0; level < kLevels; ++level) {
    const std::vector<Predicate> before = reduction.clauses.predicates;
    for (const auto pass : {select_cells, flatten_variants, flatten_records, slice_arguments}) {
      reduction = then(std::move(reduction), pass);
    }
    if (reduction.clauses.predicates == before) break;
  }
  return reduction;
}

}  // namespace catabs
