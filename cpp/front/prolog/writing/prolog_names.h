#pragma once

#include <string>

#include "chc/problem.h"

namespace catabs {

/// A longer clause or directive is broken into lines.
inline constexpr std::size_t kPrologLineWidth = 100;

/// A name as a Prolog atom: quoted if it needs to be.
std::string prolog_name(const std::string& name);
/// The same where no bracket follows it; an operator is then bracketed.
std::string prolog_operand(const std::string& name);
/// A string literal with its quotes.
std::string prolog_string(const std::string& text);
/// "name(a, b)", or the name alone without arguments.
std::string prolog_compound(const std::string& name, const std::vector<std::string>& arguments);
/// A legal name for a variable, near `name`.
std::string prolog_variable_name(const std::string& name);

/// What the symbols of a problem are called in Prolog, unquoted. Names that the dialect has a use for are
/// changed.
class PrologNames {
 public:
  explicit PrologNames(const Problem& problem);
  /// Leaves every name as it is.
  static const PrologNames& unchanged();

  const std::string& predicate(const Predicate& predicate) const;
  const std::string& type(Sort sort) const;
  const std::string& constructor(Sort datatype, std::size_t constructor) const;
  /// The nullary predicate that stands for a property.
  const std::string& query(std::size_t property) const { return queries_.at(property); }

  /// "list(int)".
  std::string sort(Sort sort) const;

 private:
  PrologNames() = default;
  void name_predicates(const Problem& problem);
  void name_datatypes(const Problem& problem);

  PredicateMap<std::string> predicates_;
  struct TypeNames {
    std::string type;
    std::vector<std::string> constructors;
  };
  std::unordered_map<Sort, TypeNames> datatypes_;
  std::vector<std::string> queries_;
};

}  // namespace catabs
