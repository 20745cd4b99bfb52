#pragma once

#include <cstdint>

#include "chc/traversal.h"

namespace catabs::smt {

/// libz3 takes an index sort of 2^14 values or more for infinite: it assumes an index that nothing is stored
/// at. That is true while formulas store at fewer indices than the sort has values, which this watches.
class FiniteIndices {
 public:
  /// Takes each node of the formulas once.
  void note(const Term& node);
  bool may_be_exhausted() const { return exhausted_ || (has_quantifier_ && !large_.empty()); }

 private:
  struct Index {
    std::uint64_t values;
    TermSet stored_at;
  };

  std::unordered_set<Sort> seen_;
  std::unordered_map<Sort, Index> large_;
  bool exhausted_ = false;
  bool has_quantifier_ = false;
};

}  // namespace catabs::smt
