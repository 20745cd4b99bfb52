#pragma once

#include "chc/problem.h"

namespace catabs {

/// The variables of these atoms that may be elements of their containers: those that are, and those that
/// stand beside a container as an argument. They are integers or numerals.
Terms mentioned_elements(const std::vector<Atom>& atoms);

/// An equivalent problem in which each query that gives no value to the parameter of an abstraction, as X in
/// count(X,L,N), applies it to the elements that it mentions.
Problem bind_parameters(const Problem& problem);

}  // namespace catabs
