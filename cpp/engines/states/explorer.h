#pragma once

#include <deque>
#include <span>

#include "chc/problem.h"
#include "engines/states/stepper.h"
#include "evidence/evidence.h"

namespace catabs::states {

/// Lists the states that linear clauses reach. A state holds only the tracked arguments of its predicate.
class Explorer {
 public:
  /// A clause, and the state that it gives.
  struct Move {
    std::size_t clause;
    Values state;
  };
  /// From a fact to a query.
  using Path = std::vector<Move>;
  enum class Outcome : std::uint8_t { Closed, ReachedQuery, TooLarge };

  /// The clauses that the property reaches must have at most one call each. At first only truth values are
  /// tracked.
  Explorer(const Problem& problem, std::size_t property);

  Outcome explore();
  /// After Closed: that each atom is in one of the states.
  std::vector<PredicateLemma> invariants() const;
  /// After ReachedQuery.
  Path path() const;
  /// Tracks as few more arguments as rule out the path. False if not even all do.
  bool refine(const Path& path);

  const ValueTable& table() const { return table_; }
  std::size_t states() const { return states_.size(); }
  std::size_t work() const;

 private:
  struct Location {
    Predicate predicate;
    Tracked tracked;
    std::vector<bool> given_up;         ///< The argument took too many values.
    std::vector<std::size_t> literals;  ///< How many the clauses equate each argument with.
    std::vector<std::size_t> rules;     ///< Those that call it.
    std::set<Values> reached;
    std::vector<const Values*> partial;  ///< Those of them that may cover others.
    std::vector<std::unordered_set<Value>> seen;
  };
  struct Rule {
    std::size_t clause;
    std::size_t location;  ///< Of the head.
    Stepper stepper;
  };
  struct State {
    std::size_t rule;
    std::optional<std::size_t> parent;
    const Values* values;
  };
  /// A location and an argument.
  using Argument = std::pair<std::size_t, std::size_t>;
  using Arguments = std::span<const Argument>;

  /// False if an argument was given up on the way.
  bool add_state(std::size_t rule, std::optional<std::size_t> parent, const Values& values);
  /// Stops tracking the arguments that have taken more values, for good. False if there are none.
  bool give_up_counters(std::size_t most_values);
  bool is_feasible(const Path& path);
  void track(Arguments arguments, bool tracked);
  void track_needed(const Path& path, Arguments candidates);

  ValueTable table_;
  std::vector<Location> locations_;  ///< The first is for the queries.
  std::vector<std::size_t> facts_;
  std::deque<Rule> rules_;
  std::unordered_map<std::size_t, std::size_t> rule_of_clause_;
  std::vector<State> states_;
};

}  // namespace catabs::states
