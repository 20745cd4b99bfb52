#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>

#include "chc/problem.h"
#include "support/name_pool.h"

namespace catabs {

class SmtLibSorts;

/// The names that one problem has in SMT-LIB, without bars. They differ from each other, from reserved words
/// and from what Z3, cvc5 and Eldarica have built in. Each instance of a parametric datatype is a sort of
/// its own.
class SmtLibNames {
 public:
  explicit SmtLibNames(const Problem& problem);
  /// For replies to a script: its datatypes keep their names, and new names avoid those that are `taken`.
  SmtLibNames(const SmtLibSorts& declared, const std::vector<std::string>& taken);

  bool are_declared() const { return declared_ != nullptr; }
  /// Gives the symbol exactly this name, unless it has one.
  void call(const Symbol& symbol, const std::string& name) { symbols_.try_emplace(symbol, name); }
  /// Whether the instances of a script's datatype share their names, so that their arguments must be written.
  bool is_parametric(Sort datatype) const { return declared_ != nullptr && !datatype.arguments().empty(); }
  /// Whether the name of the constructor does not tell its sort.
  bool is_ambiguous(Sort datatype, std::size_t constructor) const;

  const std::string& datatype(Sort sort);
  const std::string& constructor(Sort sort, std::size_t constructor);
  const std::string& selector(Sort sort, std::size_t constructor, std::size_t field);
  const std::string& symbol(const Symbol& symbol);
  const std::string& variable(const Term& variable);

  /// A name near `wish` that nothing else has or will get.
  std::string fresh(const std::string& wish);
  /// The same, until forget_variables().
  std::string fresh_local(const std::string& wish);
  /// Frees the names of all variables, so that the next command can use them again.
  void forget_variables();

  /// All that have a name, in the order of naming.
  const std::vector<Sort>& datatypes() const { return datatype_order_; }
  const std::vector<Symbol>& symbols() const { return symbol_order_; }

 private:
  struct DatatypeNames {
    std::string sort;
    std::vector<std::string> constructors;
    std::vector<std::vector<std::string>> selectors;
  };
  const DatatypeNames& names_of(Sort datatype);

  const SmtLibSorts* declared_ = nullptr;
  NamePool globals_;
  NamePool locals_;
  std::unordered_map<Sort, DatatypeNames> datatypes_;
  std::vector<Sort> datatype_order_;
  std::unordered_map<Symbol, std::string> symbols_;
  std::vector<Symbol> symbol_order_;
  std::unordered_set<std::string> symbol_names_;
  TermMap<std::string> variables_;
};

/// A name as it is written: between bars if it needs them.
std::string smtlib_quote(const std::string& name);

}  // namespace catabs
