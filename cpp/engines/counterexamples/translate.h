#pragma once

#include "engines/counterexamples/program.h"

namespace catabs::refute {

/// The head, constraints, body and variables of the rule for a clause, or nothing if its constraint is
/// plainly false. Equations such as X = 0 and X = Y + 1 become part of the patterns.
std::optional<Rule> translate_clause(const Clause& clause, const PredicateMap<std::size_t>& procedure_of,
                                     Constants& constants, std::deque<Node>& nodes);

}  // namespace catabs::refute
