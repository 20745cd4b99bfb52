#pragma once

#include <string>

#include "chc/clause.h"
#include "front/prolog/writing/prolog_names.h"
#include "support/name_pool.h"

// Sorts, terms and atoms as Prolog text in the input dialect.
namespace catabs {

/// "list(int)".
std::string prolog_sort(Sort sort);

/// Writes the terms of one clause or message. Variables keep their source names as far as these are distinct.
/// Shared subterms are written out each time, and cut off with "..." once the text is very long.
class PrologWriter {
 public:
  PrologWriter() = default;
  /// Variables that occur once in all of `scope` are written "_".
  explicit PrologWriter(const Terms& scope);
  /// For text that is to be read back: nothing is cut off, and a sort is stated where it could not be
  /// inferred.
  PrologWriter(const Clause& scope, const PrologNames& names);

  /// Fit to stand as an argument or as a side of `=`: looser operators are bracketed.
  std::string term(const Term& term);
  /// Without outer brackets, as inside constr(...).
  std::string formula(const Term& formula);
  /// As it stands in a body: a comparison bare, anything else inside constr(...).
  std::string goal(const Term& constraint);
  std::string atom(const Atom& atom);
  const std::string& variable(const Term& variable);

 private:
  class Printer;
  const PrologNames* names_ = &PrologNames::unchanged();
  bool complete_ = false;
  TermSet annotated_;
  NamePool pool_;
  TermMap<std::string> variables_;
};

/// One term or atom on its own.
std::string prolog_term(const Term& term);
std::string prolog_atom(const Atom& atom);

}  // namespace catabs
