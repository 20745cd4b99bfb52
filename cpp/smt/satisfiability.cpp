#include "chc/build.h"
#include "chc/normalize.h"
#include "smt/solver.h"

namespace catabs::smt {

Answer satisfiability(const Term& formula, Effort effort) {
  Term rest = formula;
  if (!any_subterm(formula, &Term::is_quantifier)) {
    const std::optional<Clause> normal = normalize(Clause{.constraints = {formula}});
    if (!normal) return Answer::Unsat;
    rest = conjunction(eliminate_local_variables(*normal).constraints);
    if (rest.is(Op::False)) return Answer::Unsat;
    if (small_solution({rest})) return Answer::Sat;
  }
  Solver solver(effort);
  solver.add(rest);
  return solver.check();
}

bool is_valid(const Term& formula, Effort effort) {
  return satisfiability(negation(formula), effort) == Answer::Unsat;
}

}  // namespace catabs::smt
