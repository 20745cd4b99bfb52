#pragma once

#include "evidence/evidence.h"

namespace catabs {

/// A formula that must be unsatisfiable for a proof to stand.
struct Obligation {
  std::string subject;  ///< What it is about, for people.
  Terms equations;      ///< Instances of the measures' defining equations.
  Terms assumptions;    ///< The constraints, and instances of the facts and of the lemmas of the body.
  Term goal;            ///< What must follow from them.
};

struct ProofCheck {
  std::string fault;                    ///< Empty if the proof stands.
  std::vector<Obligation> obligations;  ///< Those that were shown.
  std::optional<Obligation> unmet;      ///< The one that was not, if that is the fault.
};

/// Checks that the proof is a model of the queries of `property` and of every clause that they reach.
ProofCheck check_proof(const Problem& problem, std::size_t property, const Proof& proof);

}  // namespace catabs
