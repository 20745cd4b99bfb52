#pragma once

#include <string>

#include "chc/problem.h"
#include "support/name_pool.h"

// Prolog text in the input dialect, for messages, reports and whole files.
namespace catabs {

/// A name as a Prolog atom: quoted if it needs to be.
std::string prolog_name(const std::string& name);
/// "list(int)".
std::string prolog_sort(Sort sort);

/// Writes the terms of one clause or message. Variables keep their source names as far as these are distinct.
/// Shared subterms are written out each time, and cut off with "..." once the text is very long.
class PrologWriter {
 public:
  PrologWriter() = default;
  /// Variables that occur once in all of `scope` are written "_".
  explicit PrologWriter(const Terms& scope);

  /// Fit to stand as an argument or as a side of `=`: looser operators are bracketed.
  std::string term(const Term& term);
  /// Without outer brackets, as inside constr(...).
  std::string formula(const Term& formula);
  std::string atom(const Atom& atom);
  const std::string& variable(const Term& variable);

 private:
  NamePool pool_;
  TermMap<std::string> variables_;
};

/// One term or atom on its own.
std::string prolog_term(const Term& term);
std::string prolog_atom(const Atom& atom);

// These end in a full stop, without a newline.

/// A query gets `query_head` as its head. Large shared subterms are named by variables.
std::string prolog_clause(const Clause& clause, const std::string& query_head = "false");
/// ":- type ...", for one instance.
std::string prolog_type(Sort datatype);
/// ":- pred ...".
std::string prolog_signature(const Predicate& predicate);
std::string prolog_directive(const Mode& mode);
/// ":- cata p/3-2." alone; its mode is prolog_directive(mode_of(catamorphism)).
std::string prolog_directive(const Catamorphism& catamorphism);
std::string prolog_directive(const SortAbstraction& abstraction);
std::string prolog_directive(const Specification& specification);
/// ":- spec atom ==> pre_catas, pre => post_catas, post." A `pre` of true is left out.
std::string prolog_contract(const Atom& atom, const std::vector<Atom>& pre_catas, const Term& pre,
                            const std::vector<Atom>& post_catas, const Term& post);

Mode mode_of(const Catamorphism& catamorphism);

/// A whole file that reads back in as the same problem.
std::string write_prolog(const Problem& problem);

}  // namespace catabs
