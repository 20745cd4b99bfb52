#pragma once

#include <set>

#include "engines/states/circuit.h"

namespace catabs::states {

/// For each argument of a predicate, whether states hold its value.
using Tracked = std::vector<bool>;

/// Runs one clause on what is known of its call. It takes each disjunction apart, passes values along
/// equations, and believes whatever it cannot evaluate.
class Stepper {
 public:
  Stepper(const Clause& clause, ValueTable& table);

  /// States that cover every head that the clause derives from `call`, and that agrees with `wanted`.
  std::set<Values> successors(const Values& call, const Tracked& tracked, const Values& wanted = {});

  /// Counts the nodes that were visited.
  std::size_t work = 0;

 private:
  using Id = Circuit::Id;
  using Goals = std::vector<Id>;
  enum class Progress : std::uint8_t { Failed, Done, Waiting };

  /// Adds the head for each way to satisfy the goals.
  void search(Goals goals);
  /// False only if they cannot. It makes so many choices at most, and counts them down.
  bool may_hold(Goals goals, std::size_t& choices);
  /// The disjunction with the fewest open branches among those that matter.
  Goals::iterator narrowest_choice(Goals& goals, const std::function<bool(Id)>& matters);
  /// The open variables from which a tracked argument of the head would get its value.
  std::vector<bool> needed_variables(const Goals& goals);
  const std::vector<Id>& variables_in(Id node);
  /// Leaves the goals that are still open. False on a contradiction.
  bool propagate(Goals& goals);
  Progress require(Id goal, Goals& goals);
  Progress require_atom(Id atom, bool wanted);
  bool learn(Id node, Value value);
  void undo(std::size_t mark);
  Value value_of(Id node);
  Value compute(Id id);
  Value apply(Id id);
  Values head() const;

  ValueTable& table_;
  Circuit circuit_;
  Values values_;  ///< Of each node.
  std::vector<std::pair<Id, Value>> trail_;
  /// A node is not evaluated again until something was learned or undone.
  std::vector<std::size_t> open_at_;
  std::size_t epoch_ = 1;
  std::vector<std::unordered_map<std::uint64_t, Value>> applied_;
  std::unordered_map<Id, std::vector<Id>> variables_;

  const Tracked* tracked_ = nullptr;
  std::set<Values> found_;
};

}  // namespace catabs::states
