#pragma once

#include "engines/counterexamples/residue.h"
#include "engines/counterexamples/selection.h"
#include "evidence/evidence.h"

namespace catabs::refute {

/// Depth-first search in rounds, which can be paused. After a failure it jumps back to the latest choice that
/// is to blame. Subclasses say how far each round goes and in which order.
class Search {
 public:
  Search(Program& program, Start start) : machine_(program, std::move(start)) {}
  virtual ~Search() = default;
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;

  /// Goes on until it finds a derivation or has done this much work in all.
  std::optional<Derivation> run_until(std::uint64_t work);
  /// Makes it incomplete, so that is_exhausted tells nothing: see ResidueSolver::hurry.
  void hurry() { residue_.hurry(); }
  /// A round has ended without meeting any limit, or the limits can grow no further.
  bool is_over() const { return over_; }
  /// No search will find a derivation.
  bool is_exhausted() const { return exhausted_; }
  std::uint64_t work() const { return machine_.store.work; }

 protected:
  /// The ways to go on: the rules of a call, or else some values of a variable.
  struct Options {
    std::vector<const Rule*> rules;
    std::uint32_t variable = kNoVariable;
    std::vector<Value> values;
  };
  /// What a round has met so far.
  struct Round {
    std::uint64_t first_work = 0;
    std::size_t failures = 0;
    std::size_t too_large = 0;
    std::size_t too_long = 0;
    bool partial = false;  ///< It left options out.
  };

  /// Sets the limits and the selection, given how the last round went. False if there is to be none.
  virtual bool plan_round(const Round& last) = 0;
  virtual bool gives_up(const Round& /*round*/) const { return false; }
  virtual void arrange(GoalId /*call*/, Options& /*options*/) {}

  Machine machine_;
  Selection selection_ = Selection::NewestTest;
  /// For clauses that are no functional program: every choice counts towards the size, and the SMT solver
  /// prunes unfinished branches.
  bool is_plain_ = false;

 private:
  struct Choice {
    Machine::Mark mark;
    GoalId call = kNoGoal;
    Options options;
    std::size_t next = 0;
    Reasons reasons = 0;  ///< Why there are no other options, and why those tried so far have failed.
    Reasons own = 0;      ///< The first of these two.
  };

  void begin_round();
  std::optional<Derivation> advance();
  void backtrack();
  void try_next();
  void record(Machine::Result result);

  ResidueSolver residue_;
  Round round_;
  bool started_ = false;
  bool open_ = false;  ///< The branch has not failed.
  bool over_ = false;
  bool exhausted_ = false;
  std::vector<Choice> choices_;  ///< Entries from depth_ on are kept for their storage.
  std::size_t depth_ = 0;
};

}  // namespace catabs::refute
