#pragma once

#include "engines/counterexamples/agenda.h"
#include "engines/counterexamples/store.h"

namespace catabs::refute {

/// The atom to derive, and the rules that may derive it.
struct Start {
  std::size_t procedure = 0;
  std::vector<const Rule*> rules;
  Terms args;
};

/// Resolves goals in any order. A call that only one rule fits is resolved at once; any other waits until its
/// arguments change or the search chooses a rule for it. Constraints wait likewise.
class Machine {
 public:
  /// The constructors and loop rounds that had to be invented for inputs, and the choices that caused them.
  struct Size {
    std::size_t count = 0;
    Reasons reasons = 0;
  };
  struct Mark {
    Store::Mark store;
    Agenda::Mark agenda;
    Size size;
  };
  struct Limits {
    std::size_t size = 0;
    std::size_t goals = 0;  ///< On one branch. The memory in use is at most proportional to it.
  };
  /// After Failed, store.reasons tells which choices are to blame.
  enum class Result : std::uint8_t { Open, Failed, TooLarge, TooLong };

  Machine(Program& compiled, Start start) : program(compiled), start_(std::move(start)) {}

  Program& program;
  Store store;
  Agenda agenda;
  Limits limits;
  Size size;

  /// Forgets everything and poses the start goal.
  Result restart();
  /// Resolves a waiting call with one of its rules, for the given reasons.
  Result choose(GoalId id, const Rule& rule, Reasons reasons);
  Result assign(std::uint32_t variable, Value value, Reasons reasons);

  /// Nothing if no call was postponed.
  std::optional<Result> resume_postponed();

  Mark mark() const { return {store.mark(), agenda.mark(), size}; }
  void undo(const Mark& mark);

  /// Appends the rules whose heads have the right roots. Sets store.reasons to why the call is there and
  /// the other rules don't fit.
  void candidates(GoalId id, std::vector<const Rule*>& rules);
  /// Appends the unbound variables of a constraint.
  void collect_variables(const Constraint& constraint, Frame frame, std::vector<std::uint32_t>& found);

 private:
  Result settle(bool consistent);
  bool is_too_long() const;
  bool step_constraint(GoalId id);
  bool step_call(GoalId id);
  bool fits(GoalId id, const Rule& rule, std::uint32_t& blocker, bool& is_ready);
  bool enter(const Rule& rule, const Stage& stage, std::size_t args, Frame frame);
  void note_touched(const Store::Mark& since, Frame frame);
  bool commit(GoalId id, const Rule& rule, bool chosen);
  std::size_t invented_input(const Store::Mark& since) const;
  void add_call(const Call& call, Frame frame, Reasons reasons);
  bool claim_outputs(GoalId id);
  void wait(GoalId id, const Goal::Status& status);

  Start start_;
  std::size_t changes_seen_ = 0;

  // Scratch space.
  std::vector<const Rule*> rules_;
  std::vector<std::pair<Value, Reasons>> args_;
  std::vector<const Constraint*> pending_;
  std::vector<std::uint32_t> touched_;
};

}  // namespace catabs::refute
