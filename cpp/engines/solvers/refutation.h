#pragma once

#include <string_view>

#include "chc/problem.h"
#include "front/smtlib/smtlib_names.h"

// The ground atoms that a solver's refutation derives, each once and premises first. Atoms that can't be
// read, or whose predicate the problem lacks, are left out.
namespace catabs {

/// From Z3's certificate: a proof term whose hyper-resolution steps end in their conclusions.
std::vector<Atom> read_z3_refutation(std::string text, const Problem& problem, SmtLibNames& names);

/// From Eldarica's counterexample: lines such as "1: (p 2 3) -> 2, 4", the query first.
std::vector<Atom> read_eldarica_refutation(std::string_view text, const Problem& problem, SmtLibNames& names);

}  // namespace catabs
