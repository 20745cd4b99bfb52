#include "chc/build.h"
#include "chc/linear.h"
#include "chc/normalize.h"
#include "transform/passes/passes.h"

namespace catabs {
namespace {

/// Spacer refuses a product of variables even if another constraint fixes one of them.
Clause with_constant_factors(const Clause& clause) {
  Substitution constants;
  for (const Term& term : subterms(clause.constraints)) {
    if (!term.is(Op::Mul) && !term.is(Op::Div) && !term.is(Op::Mod)) continue;
    if (term.args().back().is_ground() ||
        (term.is(Op::Mul) && term.args().size() == 2 && term[0].is_ground()))
      continue;
    for (const Term& factor : variables_of({term})) {
      for (const Term& constraint : clause.constraints) {
        const Term value = solve_for(factor, constraint);
        if (value && value.is_ground()) constants.emplace(factor, value);
      }
    }
  }
  return constants.empty() ? clause : eliminate_local_variables(substitute(clause, constants));
}

}  // namespace

Reduction tidy_clauses(const Problem& problem) {
  Problem tidy = problem;
  for (Clause& clause : tidy.clauses) {
    const std::optional<Clause> normal = normalize(clause);
    if (!normal) clause.constraints = {boolean(false)};
    if (normal) clause = with_constant_factors(eliminate_local_variables(*normal));
  }
  return {bare_clauses(tidy)};
}

}  // namespace catabs
