#pragma once

#include "analysis/scheme.h"

namespace catabs {

/// Finds a scheme by any of its functions.
using SchemeOf = std::function<const Scheme&(const Symbol&)>;

/// The integer functions within reach of `calls` that are never negative, by induction on their rules.
std::vector<Symbol> nonnegative_functions(const Terms& calls, const SchemeOf& scheme_of);

/// That each call of one of `functions` in `formula` is at least zero.
Term nonnegative_calls(const Term& formula, const std::vector<Symbol>& functions);

}  // namespace catabs
