#pragma once

#include "analysis/functions.h"

namespace catabs {

/// A query said in the language of proofs, with functions in place of its other atoms. Nothing is proved.
struct Statement {
  std::size_t query = 0;                ///< Index in Problem::clauses.
  std::optional<PredicateLemma> lemma;  ///< As a contract of its subject.
  std::optional<Theorem> theorem;       ///< As a fact about all values, if the subject is a function too.
  std::vector<Predicate> observers;     ///< Those that became functions.
};

/// Whether the predicate is read as a test, or as a function that builds no recursive datatype.
bool is_observer(const Predicate& predicate, const FunctionalProgram& program);

/// One for each query that has such a form. The subject of a `spec` is its own; that of another query is its
/// one atom that is no observer.
std::vector<Statement> statements_of(const Problem& problem, const FunctionalProgram& program);

}  // namespace catabs
