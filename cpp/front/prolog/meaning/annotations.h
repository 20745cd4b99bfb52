#pragma once

#include "front/prolog/meaning/context.h"

namespace catabs::syntax {

/// A `:- spec` or `:- cata_abs` after inference: `Subject ==> Premises`, or `Subject ==> Premises => Claims`.
struct Annotation {
  enum class Kind { SortAbstraction, Specification, Contract };

  Kind kind = Kind::Specification;
  std::size_t order = 0;
  Tree tree;
  Goals premise_goals;
  Goals claim_goals;

  Type sort{};  ///< The subject of an abstraction.
  Call atom;    ///< The subject of the others.
  std::vector<TypedLiteral> premises;
  std::vector<TypedLiteral> claims;
};

/// Reads and checks the annotations, leaving out those with mistakes.
std::deque<Annotation> check_annotations(Outline& outline, Context& context);

/// The subject and the goals of a contract again, with `types` for the arguments of its polymorphic subject.
/// Nothing if the contract doesn't fit those.
std::optional<Annotation> contract_at(const Annotation& contract, const std::vector<Type>& types,
                                      Context& context);

/// Both throw InputError for a malformed or repeated annotation.
void add_abstraction(const Annotation& annotation, Sort sort, const Roles& roles, TermBuilder& builder,
                     Problem& problem);
Specification build_specification(const Annotation& annotation, const Roles& roles, TermBuilder& builder);

}  // namespace catabs::syntax
