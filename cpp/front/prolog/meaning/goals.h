#pragma once

#include "front/prolog/meaning/predicates.h"
#include "front/prolog/negation/conditions.h"

namespace catabs::syntax {

/// A call of a predicate, or else a constraint.
struct Literal {
  Tree tree;
  bool is_call = false;
  std::optional<complement::Condition> condition;  ///< What is asked of the call, whose goal is not yet set.
};

/// A body in disjunctive normal form. Only disjunctions that hold calls are split.
struct Goals {
  std::vector<Literal> literals;
  std::vector<std::vector<std::size_t>> alternatives;  ///< Indices into `literals`.
};

/// Sorts the conjunction of `parts` into calls and constraints, and rewrites VeriMAP's read, write and val.
Goals read_goals(std::vector<Tree> parts, const Predicates& predicates);

/// Throws LimitError for limits::kDerivedClauses.
[[noreturn]] void refuse_disjunctions(const Place& place);

/// The parts of a chain of commas; one in brackets of its own stays whole.
std::vector<Tree> split_commas(Tree chain);

struct ContractParts {
  std::vector<Tree> premises;
  std::vector<Tree> claims;
};

/// The goals on either side of the => in what follows ==>; nothing if there is none. There => binds looser
/// than the comma, which is not how the reader has grouped them.
std::optional<ContractParts> split_contract(Tree chain);

}  // namespace catabs::syntax
