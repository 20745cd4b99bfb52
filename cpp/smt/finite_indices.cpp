#include "smt/finite_indices.h"

#include "chc/cardinality.h"

namespace catabs::smt {

void FiniteIndices::note(const Term& node) {
  constexpr std::uint64_t kTakenForInfinite = std::uint64_t{1} << 14U;
  // Instances of a quantifier can store anywhere, but libz3 cannot hold more terms than this.
  constexpr std::uint64_t kMostTerms = (std::uint64_t{1} << 32U) - 1;
  has_quantifier_ = has_quantifier_ || node.is_quantifier();
  if ((node.sort().is_array() || node.sort().is_datatype()) && seen_.insert(node.sort()).second) {
    for (const Sort sort : sorts_held_by({node.sort()})) {
      const std::uint64_t values = sort.is_array() ? count_values(sort.arguments()[0]) : 0;
      if (values < kTakenForInfinite || values > kMostTerms) continue;
      large_.try_emplace(sort.arguments()[0], Index{values});
    }
  }
  if (!node.is(Op::Store) || !large_.contains(node[1].sort())) return;
  Index& index = large_.at(node[1].sort());
  index.stored_at.insert(node[1]);
  exhausted_ = exhausted_ || index.stored_at.size() >= index.values;
}

}  // namespace catabs::smt
