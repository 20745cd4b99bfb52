#pragma once

#include "chc/witness.h"

// A checked counterexample in the user's terms.
namespace catabs {

/// The violated query, and the values of its named variables.
struct Violation {
  Place place;
  std::vector<std::pair<std::string, Term>> values;  ///< The names are distinct.
};

/// A query that only calls a predicate without arguments is seen through, to the clause that derives it.
Violation violation_of(const Problem& problem, const Derivation& derivation);

/// The ground atom that a step derives; nothing for a query.
std::optional<Atom> derived_atom(const Problem& problem, const Step& step);

}  // namespace catabs
