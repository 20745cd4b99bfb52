#pragma once

#include <array>

#include "engines/counterexamples/program.h"

namespace catabs::refute {

using GoalId = std::uint32_t;
/// No goal has this number.
inline constexpr GoalId kNoGoal = 0;
inline constexpr GoalId kRootGoal = 1;
inline constexpr std::uint32_t kNoVariable = ~std::uint32_t{0};

/// A call or a constraint on the current branch of the search.
struct Goal {
  enum class State : std::uint8_t { New, Waiting, Done };
  struct Status {
    State state = State::New;
    /// It may fail, unlike a call that only has to compute its outputs.
    bool is_test = false;
    /// Its inputs are known well enough for the tests in its rules to pick one.
    bool is_ready = false;
    /// Inputs whose values would tell its rules apart.
    std::array<std::uint32_t, 2> blockers{kNoVariable, kNoVariable};
  };

  const Procedure* procedure = nullptr;
  const Constraint* constraint = nullptr;
  std::size_t cells = 0;  ///< The arguments of a call, or the frame of a constraint.
  Reasons reasons = 0;
  Status status;

  // Of a call that is done: how. The goals of the rule's body are numbered from `premises`.
  const Rule* rule = nullptr;
  std::size_t frame = 0;
  GoalId premises = kNoGoal;

  // Waiting goals form a ring through kNoGoal, in the order in which they began to wait.
  GoalId older = kNoGoal;
  GoalId newer = kNoGoal;

  bool queued = false;
  std::uint32_t wakings = 0;  ///< Since the queue was last cleared.
};

/// The goals of a branch: which are to be looked at, which wait for which variables, and which is to compute
/// each variable. All but the queue can be taken back.
class Agenda {
 public:
  struct Mark {
    std::size_t goals = 1;
    std::size_t statuses = 0;
    std::size_t watches = 0;
    std::size_t productions = 0;
  };

  Mark mark() const { return {goals_.size(), statuses_.size(), watches_.size(), productions_.size()}; }
  void undo(const Mark& mark);

  Goal& operator[](GoalId id) { return goals_[id]; }
  const Goal& operator[](GoalId id) const { return goals_[id]; }
  /// The number that the next goal will get.
  GoalId end() const { return static_cast<GoalId>(goals_.size()); }

  GoalId add(const Goal& goal);
  void set_status(GoalId id, const Goal::Status& status);

  void enqueue(GoalId id);
  /// First in, first out, so that no endless computation hides a failure. kNoGoal if there is none.
  GoalId dequeue();
  void clear_queue();

  void watch(std::uint32_t variable, GoalId id);
  void wake_watchers(std::uint32_t variable);

  void set_producer(std::uint32_t variable, GoalId id);
  /// The unfinished call that has the variable in an output, if any.
  GoalId producer(std::uint32_t variable) const {
    const GoalId id = variable < links_.size() ? links_[variable].producer : kNoGoal;
    return goals_[id].status.state == Goal::State::Done ? kNoGoal : id;
  }

 private:
  struct Links {
    std::uint32_t watches = 0;  ///< The newest entry of watches_, counted from 1.
    GoalId producer = kNoGoal;
  };
  struct Watch {
    std::uint32_t variable;
    GoalId goal;
    std::uint32_t next;
  };

  Links& links(std::uint32_t variable);
  void move_in_ring(GoalId id, Goal::State from, Goal::State to);

  std::vector<Goal> goals_{1};
  std::vector<Links> links_;
  std::vector<std::pair<GoalId, Goal::Status>> statuses_;
  std::vector<Watch> watches_;
  std::vector<std::pair<std::uint32_t, GoalId>> productions_;
  std::vector<GoalId> queue_;
  std::size_t dequeued_ = 0;
};

}  // namespace catabs::refute
