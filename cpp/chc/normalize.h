#pragma once

#include "chc/clause.h"

namespace catabs {

/// An equivalent clause in which structure is syntax, or nothing if its constraint is plainly false.
/// Equalities and testers on datatypes that are conjuncts become constructor terms, and so do records under
/// a selector. Equalities between variables are substituted, and constraints simplified and split.
/// Atoms keep their order.
std::optional<Clause> normalize(const Clause& clause);

/// An equivalent clause without the variables that occur in no atom and that an equation defines.
Clause eliminate_local_variables(const Clause& clause);

}  // namespace catabs
