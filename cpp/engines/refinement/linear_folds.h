#pragma once

#include <vector>

#include "engines/refinement/cata_factory.h"

namespace catabs {

/// Total linear folds that agree with the predicates that are no catamorphisms themselves, because they are
/// partial, have further arguments or recur through other predicates. The coefficients are those of the
/// affine hull of a predicate's clauses. They are a guess, on which no verdict depends.
std::vector<Catamorphism> define_linear_folds(CataFactory& factory, const Problem& problem,
                                              const std::vector<Catamorphism>& known);

}  // namespace catabs
