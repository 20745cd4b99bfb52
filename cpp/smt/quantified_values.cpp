#include "smt/quantified_values.h"

#include "chc/build.h"
#include "chc/evaluate.h"
#include "smt/solver.h"

namespace catabs::smt {

Term evaluate_quantified(const Term& term, const Substitution& values) {
  if (Term value = evaluate(term, values); value || !any_subterm(term, &Term::is_quantifier)) return value;
  Rewriter decide([](const Term& part) {
    if (!part.is_quantifier() || !variables_of({part}).empty()) return part;
    if (is_valid(part)) return boolean(true);
    return is_valid(negation(part)) ? boolean(false) : part;
  });
  return evaluate(decide(substitute(term, values)));
}

}  // namespace catabs::smt
