#include "chc/build.h"
#include "chc/evaluate.h"
#include "chc/normalize.h"
#include "smt/solver.h"
#include "support/random.h"

namespace catabs::smt {
namespace {

/// Whether one of a few assignments of small values makes the formula true.
bool has_small_witness(const Term& formula) {
  constexpr unsigned kRounds = 24;
  const Terms variables = variables_of({formula});
  Substitution values;
  for (const Term& variable : variables) values.emplace(variable, default_value(variable.sort()));
  Random random;
  for (unsigned round = 0; round < kRounds; ++round) {
    if (evaluate(formula, values) == boolean(true)) return true;
    for (const Term& variable : variables) {
      if (variable.sort().is_bool()) values[variable] = boolean(random.below(2) == 0);
      if (variable.sort().is_bit_vector())
        values[variable] = bit_vector(static_cast<long>(random.below(6)) - 1, variable.sort().width());
      if (variable.sort().is_numeric())
        values[variable] = number(static_cast<long>(random.below(6)) - 1, variable.sort());
    }
  }
  return false;
}

}  // namespace

Answer satisfiability(const Term& formula, Effort effort) {
  Term rest = formula;
  if (!any_subterm(formula, &Term::is_quantifier)) {
    const std::optional<Clause> normal = normalize(Clause{.constraints = {formula}});
    if (!normal) return Answer::Unsat;
    rest = conjunction(eliminate_local_variables(*normal).constraints);
    if (rest.is(Op::False)) return Answer::Unsat;
    if (has_small_witness(rest)) return Answer::Sat;
  }
  Solver solver(effort);
  solver.add(rest);
  return solver.check();
}

bool is_valid(const Term& formula, Effort effort) {
  return satisfiability(negation(formula), effort) == Answer::Unsat;
}

}  // namespace catabs::smt
