#pragma once

#include "chc/traversal.h"
#include "front/smtlib/smtlib_sorts.h"
#include "front/smtlib/smtlib_strings.h"

namespace catabs {

/// Reads SMT-LIB terms. Predicates and recursive functions become Op::Apply; `let`, `match` and other
/// defined functions are expanded.
class SmtLibTerms {
 public:
  /// A predicate or a recursive function, or with a body a function to expand.
  struct Function {
    Symbol symbol;
    Terms parameters;
    Term body;
    std::size_t size = 0;  ///< Of the body, in nodes.
  };

  SmtLibTerms(SmtLibSource& source, SmtLibSorts& sorts) : source_(source), sorts_(sorts) {}

  void declare(const SExpr& name, Function function);
  /// Gives `name` this meaning alone, whatever it had.
  void redeclare(const std::string& name, Function function) { functions_[name] = {std::move(function)}; }
  /// Z3's declare-var: a variable that is known everywhere.
  Term declare_variable(const SExpr& name, Sort sort);
  Function define_fun(const SExpr& command);
  const std::vector<Function>& functions(const std::string& name) const;

  std::vector<std::string> declared_names() const;
  Terms declared_variables_in(const Term& term) const;
  bool has_read_size() const { return has_read_size_; }

  /// Takes back the declarations and `:named` terms that came after a call of `mark`.
  std::size_t mark() const { return declared_.size(); }
  void forget_since(std::size_t mark);

  /// New variables for "((x Int) (y Int))".
  Terms binders(const SExpr& list);
  /// A term in which each of `bound` is known by its name.
  Term read(const SExpr& expression, const Terms& bound, std::optional<Sort> sort);
  /// Where a call or a quantifier stands in the expression last read; null if it came from a definition.
  const SExpr* origin(const Term& term) const;

 private:
  using Hint = std::optional<Sort>;
  class Scope;
  /// A function with its arguments as written. `hint` is the sort that the context would like.
  struct Call {
    const SExpr& name;
    const SExpr& whole;
    std::size_t arity;
    Hint hint;

    const SExpr& argument(std::size_t index) const { return whole[index + 1]; }
  };

  Term term(const SExpr& expression, Hint hint);
  Term term_of_sort(const SExpr& expression, Sort sort);
  Term literal(const SExpr& expression);
  Term annotated(const SExpr& expression, Hint hint);
  const Term* lookup(const std::string& name) const;
  Term let(const SExpr& expression, Hint hint);
  Term quantifier(const SExpr& expression);
  Term qualified(const SExpr& qualifier, const SExpr& whole, std::size_t arity);
  Term indexed(const SExpr& expression);
  Term apply(const Call& call);
  Term builtin(const Call& call);
  Term undeclared(const Call& call);
  Term bit_vector_call(const SExpr& call);
  Term apply_function(const Call& call, const Function& function, Terms args);
  void charge(std::size_t copies, const SExpr& at);
  [[noreturn]] void fail_call(const Call& call);

  // In smtlib_datatype_terms.cpp.
  using Member = SmtLibSorts::Member;
  bool needs_hint(const SExpr& expression) const;
  Term construct_value(const Call& call, const std::vector<Member>& candidates);
  const Member& choose_constructor(const Call& call, const std::vector<Member>& candidates,
                                   const Terms& args);
  Sort infer_instance(const Call& call, const Member& constructor, const Terms& args);
  Term select(const Call& call, const Term& subject);
  Term test(const SExpr& at, const std::string& constructor, const Term& subject);
  std::optional<std::size_t> constructor_of(Sort sort, const std::string& name) const;
  Term match(const SExpr& expression, Hint hint);
  std::optional<std::size_t> bind_pattern(const SExpr& pattern, const Term& subject, Scope& scope);

  SmtLibSource& source_;
  SmtLibSorts& sorts_;
  std::unordered_map<std::string, std::vector<Function>> functions_;
  std::unordered_map<std::string, Terms> bound_;  ///< The innermost meaning is last.
  std::unordered_map<std::string, Terms> named_;  ///< By `:named`. Any other meaning of a name comes first.
  TermSet declared_variables_;
  enum class Table { Functions, Bound, Named };
  std::vector<std::pair<Table, std::string>> declared_;
  TermMap<Term> expansions_;
  TermMap<const SExpr*> origins_;
  std::size_t copies_ = 0;
  bool has_read_size_ = false;
  WideCharacters wide_characters_;
};

/// Names that are bound while it lives.
class SmtLibTerms::Scope {
 public:
  explicit Scope(SmtLibTerms& terms) : terms_(terms) {}
  ~Scope() {
    for (Terms* meanings : bindings_) meanings->pop_back();
  }
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;

  void bind(const std::string& name, Term value) {
    Terms& meanings = terms_.bound_[name];
    meanings.push_back(std::move(value));
    bindings_.push_back(&meanings);
  }

 private:
  SmtLibTerms& terms_;
  std::vector<Terms*> bindings_;
};

}  // namespace catabs
