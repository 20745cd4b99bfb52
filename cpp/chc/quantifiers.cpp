#include "chc/quantifiers.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/linear.h"
#include "chc/substitution.h"

namespace catabs {
namespace {

/// The equations that follow at once if the formula has this truth value.
Terms forced_equations(const Term& formula, bool holds) {
  Terms equations;
  TermSet seen;
  for (Terms pending{holds ? formula : negation(formula)}; !pending.empty();) {
    const Term next = pending.back();
    pending.pop_back();
    if (!seen.insert(next).second) continue;
    if (next.is(Op::Eq)) equations.push_back(next);
    if (next.is(Op::And)) pending.insert(pending.end(), next.args().begin(), next.args().end());
    if (!next.is(Op::Not)) continue;
    if (next[0].is(Op::Or)) std::ranges::transform(next[0].args(), std::back_inserter(pending), negation);
    if (next[0].is(Op::Implies)) pending.insert(pending.end(), {next[0][0], negation(next[0][1])});
  }
  return equations;
}

/// The only value of the variable that may meet the equation; null if that is not plain to see.
Term only_candidate(const Term& variable, const Term& equation) {
  if (Term value = solve_for(variable, equation)) return value;
  if (!variable.sort().is_int() || !equation[0].sort().is_int()) return {};
  LinearSum rest = linearize_difference(equation[0], equation[1]);
  const mpq_class factor = rest.coefficient(variable);
  std::erase_if(rest.parts, [&](const auto& part) { return part.first == variable; });
  const Term total = to_term(rest, Sort::integer());
  if (factor == 0 || occurs_in(variable, total)) return {};
  return make(Op::Div, {total, integer(-factor.get_num())});
}

/// Whether a quantifier within the formula binds a variable of the terms again.
bool rebinds(const Term& formula, const Terms& terms) {
  const Terms variables = variables_of(terms);
  return any_subterm(formula, [&](const Term& part) {
    return part.is_quantifier() && std::ranges::find_first_of(part.args(), variables) < part.args().end() - 1;
  });
}

}  // namespace

Term without_fixed_variables(const Term& quantifier) {
  Term body = quantifier.args().back();
  Terms kept;
  for (const Term& variable : Terms(quantifier.args().begin(), quantifier.args().end() - 1)) {
    for (const Term& equation : forced_equations(body, quantifier.is(Op::Exists))) {
      const Term value = only_candidate(variable, equation);
      if (!value || rebinds(body, {variable, value})) continue;
      body = substitute(body, {{variable, value}});
      break;
    }
    if (occurs_in(variable, body)) kept.push_back(variable);
  }
  return quantify(quantifier.op(), std::move(kept), std::move(body));
}

}  // namespace catabs
