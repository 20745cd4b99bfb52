#pragma once

#include <optional>
#include <vector>

#include "chc/substitution.h"
#include "support/place.h"

namespace catabs {

/// Arguments are any terms of the predicate's sorts.
struct Atom {
  Predicate predicate;
  Terms args;

  bool operator==(const Atom&) const = default;
};

/// head :- constraints, body. A query has no head.
struct Clause {
  std::optional<Atom> head;
  Terms constraints;
  std::vector<Atom> body;
  Place place;               ///< Of the clause that the user wrote, also in clauses derived from it.
  std::size_t property = 0;  ///< Of a query: its index in Problem::properties.

  bool is_query() const { return !head; }
};

/// The predicate applied to new variables.
Atom fresh_atom(const Predicate& predicate);

/// The arguments of the head, the constraints, then the arguments of the body.
Terms terms_of(const Clause& clause);
/// In order of first occurrence in terms_of.
Terms variables_of(const Clause& clause);

Atom rewrite(const Atom& atom, Rewriter& rewriter);
Clause rewrite(const Clause& clause, Rewriter& rewriter);
Atom substitute(const Atom& atom, const Substitution& substitution);
Clause substitute(const Clause& clause, const Substitution& substitution);
Clause rename_apart(const Clause& clause);

std::string debug_string(const Atom& atom);
std::string debug_string(const Clause& clause);

}  // namespace catabs
