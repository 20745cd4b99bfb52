#pragma once

#include "chc/clause.h"
#include "engines/states/values.h"

namespace catabs::states {

/// A clause with at most one call, as a graph in which `not` stands only on atomic formulas.
struct Circuit {
  using Id = std::uint32_t;
  struct Node {
    Op op;
    std::uint32_t width;  ///< Of a bit-vector; else 0.
    Value constant;
    std::vector<Id> args;
    Term term;
  };

  Circuit(const Clause& clause, ValueTable& table);

  std::vector<Node> nodes;  ///< Arguments come first.
  Id root = 0;
  /// The arguments of the atoms, as variables.
  std::vector<Id> head;
  std::vector<Id> call;
};

}  // namespace catabs::states
