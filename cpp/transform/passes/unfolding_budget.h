#pragma once

#include <unordered_set>

#include "chc/problem.h"

namespace catabs {

/// Follows what the checker will have to do for the predicates that a proof lists as unfolded. It unfolds
/// the source clauses as trees, with all the cases that a pass has seen to be impossible.
class UnfoldingBudget {
 public:
  explicit UnfoldingBudget(const Problem& source);

  /// Whether the predicate is not recursive through unfolded ones, and the trees would stay small.
  bool allows(const Predicate& predicate) const;
  void unfold(const Predicate& predicate);

 private:
  /// The clauses of one predicate or of the queries, unfolded so far.
  struct Tree {
    std::size_t size = 0;
    std::unordered_map<std::size_t, std::size_t> calls;  ///< How often it has each other tree as a leaf.
    std::unordered_set<std::size_t> callers;
  };

  std::size_t growth(std::size_t tree) const;

  PredicateMap<std::size_t> numbers_;
  std::vector<Tree> trees_;
  std::size_t left_;
};

}  // namespace catabs
