#pragma once

#include <algorithm>

#include "analysis/functions/interpreter.h"
#include "analysis/modes.h"

namespace catabs {

/// A clause in the order in which it can be run. Its inputs are in the first slots.
struct Routine {
  struct Action {
    enum class Kind : std::uint8_t {
      Test,    ///< Fails unless its operand is true.
      Assign,  ///< Fills a slot with its operand.
      Call,    ///< Fills a slot for each result of `callee`, whose inputs are the operands.
      Draw,    ///< Fills a slot with any value, since nothing computes it.
    };
    Kind kind;
    std::vector<Interpreter::Program> operands;
    Predicate callee;
  };

  std::vector<Action> actions;
  std::vector<Sort> slots;
  std::vector<Interpreter::Program> results;
};

using ResultsOf = std::function<Positions(const Predicate&)>;

Routine plan_routine(const Clause& clause, const ResultsOf& results_of, Interpreter& interpreter);

/// The items at the given positions, or with `at` false at the others.
template <class Item>
std::vector<Item> items_at(const std::vector<Item>& items, const std::vector<std::size_t>& positions,
                           bool at = true) {
  std::vector<Item> found;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if ((std::ranges::count(positions, i) > 0) == at) found.push_back(items[i]);
  }
  return found;
}

}  // namespace catabs
