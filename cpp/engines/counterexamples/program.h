#pragma once

#include <deque>

#include "analysis/modes.h"
#include "engines/counterexamples/value.h"

// Clauses in the form that the machine runs.
namespace catabs::refute {

/// A term over the slots of a rule. A pattern is a tree of Variable, Number and Construct nodes.
struct Node {
  Op op = Op::Number;  ///< Number stands for every literal.
  Sort sort;
  /// The literal; a slot as `id`, with its offset; or the constructor that is built, tested or selected from.
  Value value;
  std::size_t field = 0;
  std::vector<const Node*> args;
};

using Nodes = std::vector<const Node*>;

/// A variable of a clause and the pattern that stands for it.
struct Binding {
  Term variable;
  const Node* pattern = nullptr;
};

struct Constraint {
  Term formula;
  std::vector<Binding> variables;
  const Node* root = nullptr;  ///< Null if the formula is beyond the machine's own arithmetic.
};

struct Call {
  std::size_t procedure = 0;
  Nodes args;
  /// A constraint stands in for it, so it is left until all other calls are done.
  bool postponed = false;
};

/// Bounds that a call imposes on one of its arguments.
struct Limit {
  const Node* pattern = nullptr;
  Interval bounds;
};

/// The part of entering a rule that concerns the inputs alone, or the rest.
struct Stage {
  std::vector<std::size_t> positions;  ///< Of the head.
  std::vector<Limit> limits;
  std::vector<const Constraint*> constraints;
};

/// A byte for the root of each of the first arguments, to tell most clashes in one step.
struct Signature {
  std::uint64_t roots = 0;
  std::uint64_t known = 0;

  void set(std::size_t position, const Value& root) {
    if (position >= sizeof roots) return;
    const auto byte = static_cast<std::uint8_t>(root.is_atomic() ? root.number : ~root.id);
    roots |= std::uint64_t{byte} << (8 * position);
    known |= std::uint64_t{0xFF} << (8 * position);
  }
  /// Has bits in the bytes of the arguments that clash.
  std::uint64_t clashes(const Signature& other) const { return (roots ^ other.roots) & known & other.known; }
};

struct Rule {
  Clause source;
  std::size_t clause = 0;  ///< What steps call it.
  std::size_t slots = 0;
  Nodes head;
  std::vector<Constraint> constraints;
  std::vector<Call> body;
  std::vector<Binding> variables;  ///< variables_of the source clause.

  std::vector<std::pair<std::size_t, Value>> keys;  ///< The roots of the head's arguments, where it has any.
  Signature signature;
  Stage guard;
  Stage rest;
  /// The inputs that calls in the body test. Once they are known, trying the rule is no guess.
  Nodes tested;
  bool recursive = false;
  bool takes_apart = false;  ///< An input is matched against a constructor with fields.
};

struct Procedure {
  Predicate predicate;
  std::vector<const Rule*> rules;
  std::vector<bool> is_output;
  /// Its clauses can only enumerate the ways to differ; as a constraint it simply waits.
  bool is_disequality = false;
  std::vector<Interval> ranges;  ///< Of each argument, in every atom that can be derived.
  std::size_t component = 0;     ///< Shared by procedures that call each other.
};

/// The values that the machine handles only by their number.
class Constants {
 public:
  /// Of a value without fields.
  Value encode(const Term& literal);
  Term decode(const Value& value, Sort sort) const;

 private:
  Terms terms_;
  TermMap<std::uint32_t> ids_;
};

/// The queries of one property and the clauses that they reach.
struct Program {
  Program(const Problem& source, const Modes& modes, std::size_t property);
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;

  /// Compiles a clause over the program's predicates, without adding it to a procedure. Null if its
  /// constraint is plainly false.
  const Rule* compile(const Clause& clause, std::size_t index);

  const Problem& problem;
  std::vector<Procedure> procedures;  ///< Callees first. The last has the queries as its rules.
  PredicateMap<std::size_t> procedure_of;
  Constants constants;

  std::size_t queries() const { return procedures.size() - 1; }

 private:
  Rule* translate(const Clause& clause, std::size_t index);
  void arrange(Rule& rule, const Procedure& procedure);
  void constrain_to_differ(Rule& rule, const Call& call);

  std::deque<Node> nodes_;
  std::deque<Rule> rules_;
};

/// Appends the slots that occur in a pattern, or in a constraint.
void collect_slots(const Node& pattern, std::vector<std::size_t>& slots);
void collect_slots(const Constraint& constraint, std::vector<std::size_t>& slots);

}  // namespace catabs::refute
