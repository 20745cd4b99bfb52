#pragma once

#include <unordered_set>

#include "evidence/evidence.h"

namespace catabs {

/// The predicates by which a proof's functions can be spoken of.
struct Origins {
  /// Those that the functions name, and those that a lemma ties to them.
  explicit Origins(const Proof& proof);

  bool covers(const Term& formula) const;

  std::unordered_map<Symbol, Origin> of_function;
  std::unordered_set<const Lemma*> ties;  ///< They say no more than that a predicate computes functions.
};

}  // namespace catabs
