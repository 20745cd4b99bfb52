#pragma once

#include <map>
#include <set>

#include "front/prolog/meaning/goals.h"
#include "front/prolog/meaning/operations.h"

namespace catabs::syntax {

/// A term with its type and the meaning of its name. All occurrences of a variable are one Expression.
struct Expression {
  const Tree* tree;
  Type type;
  Meaning meaning;
  std::vector<const Expression*> args;
};

struct Call {
  const Tree* tree = nullptr;
  const PredicateEntry* entry = nullptr;
  std::vector<const Expression*> args;
};

/// A call, or a constraint if there is one.
struct TypedLiteral {
  Call call;
  const Expression* constraint = nullptr;
  const complement::Condition* condition = nullptr;
};

/// Infers sorts by unification, across all statements. What it returns refers to the trees it was given.
class Inference {
 public:
  Inference(const Datatypes& datatypes, Predicates& predicates, Types& types, Mistakes& mistakes)
      : datatypes_(datatypes), predicates_(predicates), types_(types), mistakes_(mistakes) {}

  /// Runs `work` with a new scope for variables. If that finds a mistake, it is reported, nothing is
  /// concluded from the statement, and the result is false.
  bool in_statement(const std::function<void()>& work);

  Call check_atom(const Tree& atom, const PredicateEntry& entry, const std::vector<Type>& types);
  Call check_call(const Tree& atom);
  std::vector<TypedLiteral> check_goals(const Goals& goals);

  /// Decides the names with several meanings, and the widths of bit-vectors, that their own statement left
  /// open.
  void resolve_overloads();

 private:
  /// Where a term stands, for messages: among the arguments of `parent`, or else as a constraint.
  struct Position {
    const Tree* parent = nullptr;
    std::size_t index = 0;
  };
  struct Overload {
    Expression* expression;
    std::vector<Meaning> meanings;
    Position position{};
  };

  const Expression* check(const Tree& tree, Type expected, Position position);
  const Expression* check_variable(const Tree& tree, Type expected, Position position);
  bool is_quantifier(const Tree& tree) const;
  const Expression* check_quantifier(const Tree& tree, Type expected, Position position);
  const Expression* check_number(const Tree& tree, const mpq_class& value, Type expected, Position position);
  const Expression* check_application(const Tree& tree, Type expected, Position position);
  void expect(const Tree& tree, Type actual, Type expected, Position position);
  std::string blame_signature(Type actual, Position position);
  void warn_of_misspelt_variables();

  std::vector<Meaning> meanings_of(const Tree& tree) const;
  std::vector<Meaning> accessor_meanings(const Tree& tree) const;
  [[noreturn]] void reject_name(const Tree& tree) const;

  bool unify_with(const Expression& expression, const Meaning& meaning);
  void discard_misfits(const Expression& expression, std::vector<Meaning>& meanings);
  bool decide(Overload& overload, bool prefer_constructor);

  const Datatypes& datatypes_;
  Predicates& predicates_;
  Types& types_;
  Mistakes& mistakes_;
  std::deque<Expression> expressions_;
  std::unordered_map<std::string, const Expression*> variables_;
  std::set<std::string> singletons_;
  std::vector<Overload> undecided_;
  /// For arguments whose declared sort the predicate's first head contradicts: the sort that the head has.
  std::map<std::pair<const PredicateEntry*, std::size_t>, const SortFamily*> disputes_;
};

}  // namespace catabs::syntax
