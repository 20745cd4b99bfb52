#pragma once

#include "analysis/faults.h"

namespace catabs {

/// The step of a structural induction: the calls on fields are taken to be total functions.
struct RuleProof {
  std::optional<Fault> fault;
  std::optional<Terms> values;      ///< The results as terms, if such were found.
  std::vector<Symbol> nonnegative;  ///< The range facts that it rests on.
};

/// Proves that the rule for one constructor gives exactly one tuple of results.
RuleProof prove_rule(const Scheme& scheme, std::size_t constructor, const SchemeOf& scheme_of);

}  // namespace catabs
