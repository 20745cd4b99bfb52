#pragma once

#include "chc/problem.h"

namespace catabs {

/// Integer arguments of one predicate that the clauses connect, such as its sizes or its elements.
/// Relating arguments of different quantities is rarely of use.
struct Quantity {
  std::vector<std::size_t> positions;
  bool computed = false;  ///< Somewhere its values are added up, and not only copied and compared.
};

PredicateMap<std::vector<Quantity>> find_quantities(const Problem& problem);

}  // namespace catabs
