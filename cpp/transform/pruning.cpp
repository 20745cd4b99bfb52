#include "transform/pruning.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/linear.h"
#include "chc/traversal.h"
#include "smt/solver.h"

namespace catabs {
namespace {

constexpr std::size_t kMostConstraints = 500;

/// Drops inequalities like X > 1000 where nothing else mentions X. Small values don't satisfy them, so they
/// would cost a call of Z3.
void drop_free_bounds(Terms& constraints) {
  TermMap<std::size_t> uses = count_mentions(constraints);
  std::erase_if(constraints, [&](const Term& bound) {
    if (!bound.is_inequality()) return false;
    const auto parts = linearize_difference(bound[0], bound[1]).parts;
    return std::all_of(parts.begin(), parts.end(),
                       [](const auto& part) { return part.first.is_variable(); }) &&
           std::any_of(parts.begin(), parts.end(), [&](const auto& part) { return uses[part.first] == 1; });
  });
}

}  // namespace

bool may_hold(Terms constraints) {
  if (constraints.size() > kMostConstraints) return true;
  drop_free_bounds(constraints);
  return constraints.empty() ||
         smt::satisfiability(conjunction(constraints), smt::kBrief) != smt::Answer::Unsat;
}

}  // namespace catabs
