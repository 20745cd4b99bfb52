#pragma once

#include <optional>

#include "chc/term.h"

// Looks for the reason why a recursion ends. The checker has the last word.
namespace catabs {

/// A call between two members of a group that recurs.
struct GroupCall {
  std::size_t caller;
  std::size_t callee;
  Terms args;  ///< Over the inputs of the caller.
};

/// Each call descends lexicographically, or keeps those arguments and goes to a member of lower rank.
struct GroupDescent {
  std::vector<std::vector<std::size_t>> positions;  ///< For each member, equally many of its inputs.
  std::vector<std::size_t> ranks;
};

std::optional<GroupDescent> find_descent(const std::vector<Terms>& inputs, std::vector<GroupCall> calls);

/// Simplifies, and turns a constructor on the fields of one value into that value, as if it had the
/// constructor.
Terms refolded(const Terms& terms);

/// Whether `term` is reached from `root` by one or more selectors.
bool is_part_of(const Term& term, const Term& root);

/// Whether `term` is a part of `root`, or `root` with such smaller values in place of some of its fields.
bool is_shrunk(const Term& term, const Term& root);

/// Whether `term` is the integer `root` less a constant.
bool counts_down(const Term& term, const Term& root);

/// Whether `term` is below `root`, if that is a positive integer or has the constructors that `term` selects.
bool seems_smaller(const Term& term, const Term& root);

}  // namespace catabs
