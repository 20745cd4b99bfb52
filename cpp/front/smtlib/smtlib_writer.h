#pragma once

#include <string>

#include "chc/problem.h"
#include "front/smtlib/smtlib_names.h"

namespace catabs {

/// Writes one problem, and terms about it, in SMT-LIB. Sorts, symbols and variables that the problem lacks
/// get a name when first written. Commands end in a newline; sorts and terms are one line without one.
class SmtLibWriter {
 public:
  explicit SmtLibWriter(const Problem& problem) : names_(problem) {}

  explicit SmtLibWriter(SmtLibNames names) : names_(std::move(names)) {}

  SmtLibNames& names() { return names_; }

  /// The commands that declare those of the datatypes within `sorts` that this writer has not declared yet.
  std::string declare_datatypes(const std::vector<Sort>& sorts);
  /// "(declare-fun p (Int) Bool)".
  std::string declare_fun(const Symbol& symbol);

  std::string sort(Sort sort);
  std::string symbol(const Symbol& symbol);

  /// Any term. Shared subterms are bound by `let`, so the text is linear in the number of nodes.
  /// A variable keeps one name, its own, until names().forget_variables().
  std::string term(const Term& term);
  std::string atom(const Atom& atom);
  /// "((X Int) (Y Int))".
  std::string binders(const Terms& variables);

  /// A whole script in the CHC-COMP format, from `set-logic` to `(check-sat)`, for a writer that has written
  /// nothing else. `problem` is the one it was made for. Several queries are joined by new nullary
  /// predicates.
  std::string script(const Problem& problem);

 private:
  std::string declare_group(const std::vector<Sort>& datatypes);
  std::string assertion(const Clause& clause);

  SmtLibNames names_;
  std::unordered_set<Sort> declared_;
};

}  // namespace catabs
