#pragma once

#include "check/claim.h"
#include "smt/solver.h"

namespace catabs {

struct ProofCheck {
  std::string fault;                    ///< Empty if the proof stands.
  std::vector<Obligation> obligations;  ///< Those that were shown.
  std::optional<Obligation> unmet;      ///< The one that was not, if that is the fault.
};

/// Whether the equations, the assumptions and the negated goal can hold together.
using Decide = std::function<smt::Answer(const Obligation&)>;

/// Checks all the functions, theorems and lemmas of the proof, and that they exclude each query of
/// `property`, if there is one. Without `decide`, libz3 decides the obligations.
ProofCheck check_proof(const Problem& problem, std::optional<std::size_t> property, const Proof& proof,
                       const Decide& decide = {});

}  // namespace catabs
