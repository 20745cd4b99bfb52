#pragma once

#include "analysis/analysis.h"
#include "engines/contracts/statements.h"

namespace catabs {

/// The user's properties as lemmas, and what it takes to carry them through the clauses as they stand.
struct StatedLemmas {
  /// Of the store it keeps what the open properties reach.
  StatedLemmas(const Analysis& analysis, const Proof& store, const std::vector<std::size_t>& open);

  const FunctionalProgram& program;
  std::vector<Statement> statements;  ///< Those within reach of the open properties.
  Proof known;
  /// The statements, simple facts, and a lemma that ties each observer to its function. Other predicates that
  /// are not recursive are unfolded.
  Proof candidates;
  std::unordered_set<Predicate> tied;
};

}  // namespace catabs
