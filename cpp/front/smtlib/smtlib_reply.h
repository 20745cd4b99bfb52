#pragma once

#include <memory>

#include "front/smtlib/sexpr.h"
#include "front/smtlib/smtlib_names.h"

namespace catabs {

/// Reads what a solver says about a script, in the names of the SmtLibWriter that wrote it. Predicates
/// become Op::Apply. Anything malformed or ill-sorted throws
/// InputError.
class SmtLibReply {
 public:
  explicit SmtLibReply(SmtLibNames& names);
  ~SmtLibReply();
  SmtLibReply(const SmtLibReply&) = delete;
  SmtLibReply& operator=(const SmtLibReply&) = delete;

  Sort sort(const SExpr& expression);
  /// New variables for "((x Int) (y Int))", under those names.
  Terms binders(const SExpr& expression);
  /// A term in which each of `bound` is known by its name. It may hold `let`, quantifiers, annotations,
  /// testers, `as` and constant arrays.
  Term term(const SExpr& expression, const Terms& bound = {});

  /// "(define-fun name (parameters) Sort body)", read. Later terms that apply `name` get the body in its
  /// place.
  struct Definition {
    std::string name;
    Terms parameters;
    Term body;
  };
  Definition define_fun(const SExpr& command);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace catabs
