#pragma once

#include "front/prolog/meaning/roles.h"

namespace catabs::syntax {

/// The tables that every kind of statement is checked against and built with.
struct Context {
  Mistakes& mistakes;
  Types& types;
  const Datatypes& datatypes;
  Predicates& predicates;
  const Roles& roles;
  Inference& inference;
};

/// Splits a body into goals, and notes which predicates it calls.
inline Goals read_body(std::vector<Tree> parts, Context& context) {
  Goals goals = read_goals(std::move(parts), context.predicates);
  for (const Literal& literal : goals.literals) {
    if (!literal.is_call) continue;
    if (PredicateEntry* entry = context.predicates.resolve(literal.tree, literal.tree.args.size())) {
      entry->called = true;
    }
  }
  return goals;
}

}  // namespace catabs::syntax
