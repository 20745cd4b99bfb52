#pragma once

#include "evidence/evidence.h"

// The one well-founded order on which the termination of functions and all inductions over values rest.
namespace catabs {

/// A function or theorem as one of a group, with the terms that stand at its descent positions.
struct Rank {
  Terms values;
  std::size_t position;  ///< In the proof.

  Rank(const Terms& terms, const std::vector<std::size_t>& descent, std::size_t own_position);
};

/// Implies that `lower` is below `upper`, whose values are variables.
Term descends(const Rank& lower, const Rank& upper);

/// Implies that each application on which the value of `body` depends satisfies `is_safe`, whatever the
/// applications return.
Term all_calls(const Term& body, const std::function<Term(const Term&)>& is_safe);

}  // namespace catabs
