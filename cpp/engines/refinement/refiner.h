#pragma once

#include <deque>

#include "engines/refinement/abstract_trace.h"
#include "engines/refinement/candidates.h"
#include "smt/solver.h"

namespace catabs {

/// Chooses families by the spurious counterexamples seen so far. In each, a caller and a callee disagree on
/// some datatype value; a choice excludes it if it cannot run once they agree on what the choice observes.
class Refiner {
 public:
  Refiner(const Problem& problem, const Candidates& candidates);

  /// False, and the trace is forgotten, if no choice excludes it.
  bool add(const AbstractTrace& trace);

  /// A choice that has `kept`, excludes all traces and `is_allowed`. Few and early families are preferred.
  std::optional<Choice> choose(const Choice& kept, const std::function<bool(const Choice&)>& is_allowed);

 private:
  bool excludes(smt::Solver& solver, const Choice& choice);
  Term is_observed(const Predicate& cata) const;

  const Pool& pool_;
  Catalog catalog_;
  Terms switches_;                  ///< One for each family.
  std::deque<smt::Solver> traces_;  ///< Each has the formulas of one trace.
};

}  // namespace catabs
