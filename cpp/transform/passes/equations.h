#pragma once

#include "chc/clause.h"

namespace catabs {

/// An equivalent clause in which the equations that define variables are substituted, also in the head, and
/// the records that are looked into are constructor terms. Nothing if its constraint is plainly false.
/// A variable of a body atom is only ever replaced by a variable, a value or a record. Atoms keep their
/// order.
std::optional<Clause> solve_equations(const Clause& clause);

/// A datatype with one constructor that doesn't hold itself.
bool is_record(Sort sort);

}  // namespace catabs
