#pragma once

#include <string>

#include "chc/problem.h"
#include "front/prolog/writing/prolog_names.h"

// Clauses and directives as Prolog text in the input dialect.
namespace catabs {

// These end in a full stop, without a newline.

/// A query gets `query_head` as its head. Large shared subterms are named by variables.
std::string prolog_clause(const Clause& clause, const std::string& query_head = "false",
                          const PrologNames& names = PrologNames::unchanged());
/// ":- pred ...".
std::string prolog_signature(const Predicate& predicate, const PrologNames& names = PrologNames::unchanged());
std::string prolog_directive(const Mode& mode, const PrologNames& names = PrologNames::unchanged());
/// ":- cata p/3-2." alone; its mode is prolog_directive(catamorphism.mode()).
std::string prolog_directive(const Catamorphism& catamorphism,
                             const PrologNames& names = PrologNames::unchanged());
std::string prolog_directive(const SortAbstraction& abstraction,
                             const PrologNames& names = PrologNames::unchanged());
std::string prolog_directive(const Specification& specification,
                             const PrologNames& names = PrologNames::unchanged());
/// ":- spec atom ==> pre_catas, pre => post_catas, post." A `pre` of true is left out.
std::string prolog_contract(const Atom& atom, const std::vector<Atom>& pre_catas, const Term& pre,
                            const std::vector<Atom>& post_catas, const Term& post);

}  // namespace catabs
