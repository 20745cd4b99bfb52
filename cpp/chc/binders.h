#pragma once

#include "chc/clause.h"

namespace catabs {

/// Gives each quantifier fresh variables. Substitution doesn't look at scopes, so this comes first wherever a
/// bound variable may also be free, in the term or in what is substituted.
Term with_fresh_binders(const Term& term);
Clause with_fresh_binders(const Clause& clause);

}  // namespace catabs
