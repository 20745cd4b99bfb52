#pragma once

#include "engines/refinement/cata_factory.h"

// Catamorphisms of the datatypes that are no containers.
namespace catabs {

/// Which constructor built a value: a boolean if there are two, else its index.
Catamorphism define_root(CataFactory& factory, Sort sort);

/// The values of the numerals, the roots of the enumerations and wrappers, and the basic fields of wrappers.
std::vector<Catamorphism> define_exact(CataFactory& factory, const std::vector<Sort>& datatypes);

/// Adds for each field of a wrapper the catamorphisms that `catas` has for the field's sort.
void lift_to_wrappers(CataFactory& factory, const std::vector<Sort>& datatypes,
                      std::vector<Catamorphism>& catas);

}  // namespace catabs
