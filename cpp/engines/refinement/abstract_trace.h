#pragma once

#include "transform/t_abs.h"

namespace catabs {

/// The clauses of T_w along a counterexample of T_wo, each with variables of its own.
struct AbstractTrace {
  /// An argument of a body atom, and the same argument in the head of the clause that derives it.
  struct Link {
    Term caller;
    Term callee;
    Predicate result_of;  ///< The catamorphism that gives it, if any.
  };

  Terms constraints;
  std::vector<Link> links;
  std::vector<Atom> atoms;        ///< Those of the source's program predicates that it goes through,
  std::vector<Atom> query_atoms;  ///< and the ones among them that the query calls.
  Terms query_parameters;         ///< The values that the query gives to parameters.
};

/// Nothing if the counterexample is too large as a tree.
std::optional<AbstractTrace> unroll(const Transformation& transformation, const Catalog& catalog,
                                    const Derivation& erased);

/// The ground atoms of a real counterexample along the trace; nothing if the trace is spurious.
std::optional<std::vector<Atom>> realize(const AbstractTrace& trace);

}  // namespace catabs
