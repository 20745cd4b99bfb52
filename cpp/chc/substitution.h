#pragma once

#include "chc/traversal.h"

namespace catabs {

/// Maps variables to terms of their sort.
using Substitution = TermMap<Term>;

/// Pairs each of `variables` with the value at the same position. An object, since argument-dependent
/// lookup would prefer std::bind to a function.
inline constexpr struct Bind {
  Substitution operator()(const Terms& variables, const Terms& values) const;
} bind;

/// Applies bindings without cycles to their own values until no bound variable is left in them.
Substitution resolve_bindings(const Substitution& bindings);

/// Maps each of `variables` to a fresh copy.
Substitution renaming(const Terms& variables);

/// Replaces all variables at once. Use the Rewriter for many terms; it refers to `substitution`.
Rewriter substituter(const Substitution& substitution);
Term substitute(const Term& term, const Substitution& substitution);
Terms substitute(const Terms& terms, const Substitution& substitution);

}  // namespace catabs
