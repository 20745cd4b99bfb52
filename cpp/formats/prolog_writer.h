#pragma once

#include <string>

#include "chc/problem.h"
#include "formats/prolog_names.h"
#include "support/name_pool.h"

// Prolog text in the input dialect, for messages, reports and whole files.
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

// These end in a full stop, without a newline.

/// A query gets `query_head` as its head. Large shared subterms are named by variables.
std::string prolog_clause(const Clause& clause, const std::string& query_head = "false",
                          const PrologNames& names = PrologNames::unchanged());
/// ":- pred ...".
std::string prolog_signature(const Predicate& predicate, const PrologNames& names = PrologNames::unchanged());
std::string prolog_directive(const Mode& mode, const PrologNames& names = PrologNames::unchanged());
/// ":- cata p/3-2." alone; its mode is prolog_directive(mode_of(catamorphism)).
std::string prolog_directive(const Catamorphism& catamorphism,
                             const PrologNames& names = PrologNames::unchanged());
std::string prolog_directive(const SortAbstraction& abstraction,
                             const PrologNames& names = PrologNames::unchanged());
std::string prolog_directive(const Specification& specification,
                             const PrologNames& names = PrologNames::unchanged());
/// ":- spec atom ==> pre_catas, pre => post_catas, post." A `pre` of true is left out.
std::string prolog_contract(const Atom& atom, const std::vector<Atom>& pre_catas, const Term& pre,
                            const std::vector<Atom>& post_catas, const Term& post);

Mode mode_of(const Catamorphism& catamorphism);

/// A whole file that reads back in as the same problem.
std::string write_prolog(const Problem& problem);

}  // namespace catabs
