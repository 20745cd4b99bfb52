#include "chc/linear.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/traversal.h"

namespace catabs {
namespace {

bool is_linear_operator(const Term& term) {
  const auto is_unknown = [](const Term& arg) { return !arg.is(Op::Number); };
  return term.is(Op::Add) || term.is(Op::Sub) || term.is(Op::Neg) ||
         (term.is(Op::Mul) && std::count_if(term.args().begin(), term.args().end(), is_unknown) <= 1);
}

void list_after_arguments(const Term& term, TermSet& seen, Terms& order) {
  if (!seen.insert(term).second) return;
  if (is_linear_operator(term)) {
    for (const Term& arg : term.args()) list_after_arguments(arg, seen, order);
  }
  order.push_back(term);
}

Term scaled(const Term& part, const mpq_class& factor) {
  return factor == 1 ? part : make(Op::Mul, {number(factor, part.sort()), part});
}

/// The summands that are positive after multiplying by `sign`.
Terms side_of(const LinearSum& total, int sign, Sort sort) {
  Terms side;
  for (const auto& [part, factor] : total.parts) {
    if (sgn(factor) == sign) side.push_back(scaled(part, abs(factor)));
  }
  if (sgn(total.constant) == sign) side.push_back(number(abs(total.constant), sort));
  return side;
}

Term solve_linear(const Term& variable, const Term& equation) {
  LinearSum difference = linearize_difference(equation[0], equation[1]);
  const mpq_class own = difference.coefficient(variable);
  if (own == 0 || (variable.sort().is_int() && abs(own) != 1)) return {};
  std::erase_if(difference.parts, [&](const auto& part) { return part.first == variable; });
  for (auto& [part, factor] : difference.parts) {
    if (occurs_in(variable, part)) return {};
    factor /= -own;
  }
  difference.constant /= -own;
  return to_term(difference, variable.sort());
}

}  // namespace

mpq_class LinearSum::coefficient(const Term& part) const {
  const auto found =
      std::find_if(parts.begin(), parts.end(), [&](const auto& at) { return at.first == part; });
  return found == parts.end() ? mpq_class(0) : found->second;
}

LinearSum linearize(const Term& term) {
  TermSet seen;
  Terms order;
  list_after_arguments(term, seen, order);
  // Weights flow from the root to the leaves, through each shared node once.
  TermMap<mpq_class> weights{{term, 1}};
  LinearSum total;
  for (auto node = order.rbegin(); node != order.rend(); ++node) {
    mpq_class weight = weights[*node];
    if (node->is(Op::Number)) {
      total.constant += weight * node->number();
    } else if (!is_linear_operator(*node)) {
      if (weight != 0) total.parts.emplace_back(*node, weight);
    } else if (node->is(Op::Mul)) {
      Term unknown;
      for (const Term& factor : node->args()) {
        if (factor.is(Op::Number)) weight *= factor.number();
        if (!factor.is(Op::Number)) unknown = factor;
      }
      (unknown ? weights[unknown] : total.constant) += weight;
    } else {
      for (std::size_t i = 0; i < node->args().size(); ++i) {
        const bool subtracted = node->is(Op::Neg) || (node->is(Op::Sub) && i == 1);
        weights[(*node)[i]] += subtracted ? mpq_class(-weight) : weight;
      }
    }
  }
  std::reverse(total.parts.begin(), total.parts.end());
  return total;
}

LinearSum linearize_difference(const Term& left, const Term& right) {
  return linearize(make(Op::Sub, {left, right}));
}

Term to_term(const LinearSum& total, Sort sort) {
  if (total.parts.empty()) return number(total.constant, sort);
  const Terms added = side_of(total, 1, sort);
  const Terms subtracted = side_of(total, -1, sort);
  if (subtracted.empty()) return sum(added, sort);
  if (added.empty()) return make(Op::Neg, {sum(subtracted, sort)});
  return make(Op::Sub, {sum(added, sort), sum(subtracted, sort)});
}

Term to_comparison(Op relation, const LinearSum& total, Sort sort) {
  return make(relation, {sum(side_of(total, 1, sort), sort), sum(side_of(total, -1, sort), sort)});
}

Term solve_for(const Term& variable, const Term& formula) {
  if (formula == variable) return boolean(true);
  const bool negated = formula.is(Op::Not);
  const Term& core = negated ? formula[0] : formula;
  if (core == variable) return boolean(false);
  if (!core.is(Op::Eq) || core[0].sort() != variable.sort()) return {};
  if (negated && !variable.sort().is_bool()) return {};
  for (std::size_t side = 0; side < 2; ++side) {
    const Term& other = core[1 - side];
    const bool flipped = core[side].is(Op::Not) && core[side][0] == variable;
    if ((core[side] == variable || flipped) && !occurs_in(variable, other)) {
      return negated != flipped ? negation(other) : other;
    }
  }
  return variable.sort().is_numeric() ? solve_linear(variable, core) : Term();
}

}  // namespace catabs
