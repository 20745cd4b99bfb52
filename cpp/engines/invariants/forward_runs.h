#pragma once

#include <deque>
#include <unordered_set>

#include "analysis/functions/routine.h"
#include "support/random.h"

namespace catabs {

/// Derives atoms by running clauses over integers and booleans on atoms that it has, with small numbers for
/// what is left open. Such an atom costs far less than a model from the solver.
class ForwardRuns {
 public:
  explicit ForwardRuns(const Problem& problem) : problem_(problem) {}

  /// Runs the clauses in turn, until `learn` has said for some rounds that the new atoms tell it nothing.
  void saturate(const std::vector<std::size_t>& clauses,
                const std::function<bool(const Predicate&, const Tuple&)>& learn);
  /// A short counterexample, if a few rounds over all clauses come upon one.
  std::optional<Derivation> refute();

 private:
  struct Fact {
    std::size_t clause = 0;
    Tuple arguments;
    Tuple variables;
    std::vector<const Fact*> premises;
  };
  struct Table {
    std::deque<Fact> facts;
    std::unordered_set<Tuple, TupleHash> members;
  };

  const Fact* derive(std::size_t clause);
  const Fact* extend(const Routine& routine, std::size_t next);
  const Fact* conclude(const Routine& routine);
  std::size_t add_steps(const Fact& fact, Derivation& derivation,
                        std::unordered_map<const Fact*, std::size_t>& steps);

  const Problem& problem_;
  Interpreter interpreter_;
  Random random_;
  std::unordered_map<std::size_t, std::optional<Routine>> routines_;  ///< Nothing if the clause can't be run.
  PredicateMap<Table> tables_;
  Table refutations_;
  // Of the run in progress.
  Fact draft_;
  Tuple slots_;
  int work_left_ = 0;
};

}  // namespace catabs
