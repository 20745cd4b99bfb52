#pragma once

#include "analysis/functions.h"

// What others have claimed or proved, restated over the functions of the program. Each entry is a list of
// formulas that cannot hold together. They are conjectures: the engine proves them before it uses them.
namespace catabs::induction {

/// The queries of the other properties that speak only of functions and tests.
std::vector<Terms> other_properties(const Problem& problem, std::size_t property,
                                    const FunctionalProgram& program);

/// What the store says in other terms than the program's functions: its lemmas, which are about predicates,
/// and its theorems about other definitions.
std::vector<Terms> stored_statements(const Proof& known, const FunctionalProgram& program);

}  // namespace catabs::induction
