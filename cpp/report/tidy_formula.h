#pragma once

#include "chc/term.h"

namespace catabs {

/// Formulas whose disjunction is equivalent to `formula`.
Terms split_disjuncts(const Term& formula);

/// Formulas whose conjunction is equivalent to `formula`, as small as splitting connectives makes them.
Terms split_conjuncts(const Term& formula);

/// The conjunction of `parts` as a person would write it: clauses as implications, gathered under their
/// premises, and comparisons without negations or negative parts. Variables keep to the order of `variables`.
Term tidy_conjunction(const Terms& parts, const Terms& variables);

}  // namespace catabs
