#pragma once

#include "front/prolog/meaning/annotations.h"

namespace catabs::syntax {

/// The query that a violation of the contract derives; nothing if it claims nothing.
std::optional<Clause> contract_query(const Annotation& contract, Context& context, TermBuilder& builder);

/// Adds the contract's catamorphisms to the abstractions of their sorts, where these lack them.
void extend_abstractions(const Annotation& contract, const Roles& roles, TermBuilder& builder,
                         Problem& problem);

}  // namespace catabs::syntax
