#pragma once

#include <functional>

#include "chc/clause.h"

namespace catabs {

/// Turns formulas whose predicates are Op::Apply into Horn clauses. Disjunctions that hold a predicate or a
/// quantifier are split; those between constraints are kept. A quantifier without a predicate below it
/// stays in a constraint unless its variables can be those of the clause. The limits count over all calls.
class HornSplitter {
 public:
  /// The clauses that together say that `formula` holds for all values of its free variables. They are not
  /// normalised. Throws InputError if it is not Horn, at the place that `locate` gives for the faulty part.
  std::vector<Clause> split(const Term& formula, const Place& place,
                            const std::function<Place(const Term&)>& locate);

 private:
  class Search;
  std::size_t clauses_ = 0;
  std::size_t copies_ = 0;
};

}  // namespace catabs
