#pragma once

#include "engines/refinement/cata_factory.h"

// What each generated catamorphism of a container computes at one constructor.
namespace catabs {

/// A catamorphism for each container that has one.
using CataPerSort = std::unordered_map<Sort, Catamorphism>;

/// A constructor of a container, seen as an element and children.
struct Node {
  CaseWriter& writer;
  /// The integer that stands for its element, made on demand; null if it has none.
  std::function<Term()> key;
  Terms children;  ///< The fields that are containers.
  Terms siblings;  ///< Those of them from which its own sort can be reached again.

  /// The results of `catas` on those of `fields` that it applies to.
  std::vector<Terms> results(const CataPerSort& catas, const Terms& fields) const;
};

namespace folds {

// `self` is the catamorphism being defined. Those that a value may lack give a flag and then the value.
Terms size(const Node& node, const CataPerSort& self, const Terms& fields);
Terms height(const Node& node, const CataPerSort& self);
Terms spine(const Node& node, const CataPerSort& self, bool leftmost);
Terms occurrences(const Node& node, const CataPerSort& self, std::size_t constructor);
Terms binary_value(const Node& node, const CataPerSort& self);
Terms even_size(const Node& node, const CataPerSort& self);
Terms total(const Node& node, const CataPerSort& self, bool alternating);
Terms count(const Node& node, const CataPerSort& self);
Terms first(const Node& node);
Terms last(const Node& node, const CataPerSort& self);
Terms extremum(const Node& node, const CataPerSort& self, Op better);
/// Each key stands in `relation` to the first key of each child: a sorted list, or a heap.
Terms ordered_downwards(const Node& node, const CataPerSort& self, const CataPerSort& firsts, Op relation);
/// The keys on the left stand in `relation` to each key, and it to those on the right: a search tree.
Terms ordered_across(const Node& node, const CataPerSort& self, const CataPerSort& least,
                     const CataPerSort& greatest, Op relation);

}  // namespace folds
}  // namespace catabs
