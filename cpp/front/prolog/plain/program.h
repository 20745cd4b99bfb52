#pragma once

#include <deque>

#include "front/prolog/plain/trees.h"

// A Prolog program in a few kinds of goal. Each pass takes one and leaves one with fewer kinds.
namespace catabs::plain {

/// What an arithmetic goal does with its variables.
struct Arithmetic {
  enum class Timing : std::uint8_t {
    Evaluated,  ///< They must be bound, as for `is`.
    Delayed,    ///< They need not be, as for `#=`.
    Ordered,    ///< It compares them in the standard order.
  };
  enum class Domain : std::uint8_t { Any, Integers, Rationals };

  Timing timing = Timing::Evaluated;
  Domain domain = Domain::Any;
  Names solvable;           ///< Each of these gets a value once the others have one.
  bool enumerates = false;  ///< It gives its variable one value after another, as indomain/1 does.
};

struct Goal {
  enum class Kind : std::uint8_t {
    Call,        ///< `term` has the arguments.
    Equal,       ///< Of the two arguments of `term`.
    Differ,      ///< dif/2.
    Formula,     ///< `term` is a constraint of the input language over numbers.
    TypeTest,    ///< `term` is a test such as integer(X), or one under \+.
    Constraint,  ///< Any constraint of a typed file, as it was written.
    Raise,       ///< An exception.
    And,

    // Lowering removes these,
    Or,
    If,  ///< A condition and two branches; `term` is named for what relies on it.
    Cut,
    Bound,      ///< The arguments of `term` must be ground, since what follows is no logic otherwise.
    Searching,  ///< As a condition: the argument is unbound within another condition.

    // and adds these. `term` has the arguments, and is named for what relies on it.
    Negation,
    First,
  };

  Kind kind = Kind::And;
  Tree term;
  std::vector<Goal> parts;
  std::size_t callee = 0;
  std::size_t inputs = 0;  ///< Of First.
  Arithmetic arithmetic;
  /// Prolog stops at its first answer, and never meets an error that a later one would raise.
  bool is_committed = false;

  bool is(Kind other) const { return kind == other; }
  bool has_callee() const { return is(Kind::Call) || is(Kind::Negation) || is(Kind::First); }
  bool is_failure() const { return is(Kind::Or) && parts.empty(); }
  /// \+ Goal.
  bool is_negation() const { return is(Kind::If) && parts[1].is_failure(); }
};

struct Rule {
  Tree head;  ///< Its arguments and its place count.
  Goal body;
};

struct Procedure {
  std::string name;
  std::size_t arity = 0;
  std::vector<Rule> rules;
  std::optional<Tree> signature;
  std::vector<bool> declared_inputs;  ///< From `:- mode`; empty without one.
  bool is_typed = false;              ///< Written in the input language, where terms are evaluated.
  bool is_library = false;
  bool is_root = false;  ///< A directive names it, so it stays and keeps its name.
  /// Of a query, whose head has the variables that stand for any ground term.
  std::optional<Property> property;
  std::size_t order = 0;  ///< Of a query, in the source.
};

using Program = std::deque<Procedure>;

/// Takes nested conjunctions apart.
Goal all_of(std::vector<Goal> parts);
Goal any_of(std::vector<Goal> parts);
Goal if_then_else(Goal condition, Goal then_goal, Goal else_goal, std::string reliant, const Place& place);

/// Visits a goal before its parts.
void visit(const Goal& goal, const std::function<void(const Goal&)>& visitor);
/// Each once, from left to right.
std::vector<std::string> variables_in(const Goal& goal);
std::size_t occurrences(const std::string& variable, const Goal& goal);
std::vector<std::size_t> callees_of(const Procedure& procedure);
/// The procedure and all that it calls, directly or not.
std::set<std::size_t> reached_from(const Program& program, std::size_t root);

}  // namespace catabs::plain
