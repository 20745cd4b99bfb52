#pragma once

#include "engines/interface/context.h"

// Both work for all open properties at once.
namespace catabs {

/// Takes the user's word for what the lemmas are. Each property is first tried against the store. Then the
/// properties are read as contracts, and each clause is checked assuming the contracts of its calls, all
/// contracts together. Those that hold up go to the store, whatever becomes of the rest.
Finding check_contracts(Context& context);

/// Finds the clauses through which the contracts fail to carry themselves, for the report of an `unknown`.
Finding find_obstacles(Context& context);

}  // namespace catabs
