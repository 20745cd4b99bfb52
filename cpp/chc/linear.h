#pragma once

#include "chc/term.h"

namespace catabs {

/// A numeric term as a constant plus multiples of parts that are not linear themselves.
struct LinearSum {
  std::vector<std::pair<Term, mpq_class>> parts;  ///< Distinct, non-zero, in order of first occurrence.
  mpq_class constant;

  mpq_class coefficient(const Term& part) const;
};

LinearSum linearize(const Term& term);
/// `left - right`.
LinearSum linearize_difference(const Term& left, const Term& right);

/// The sum as a person would write it. At sort int all its numbers must be whole.
Term to_term(const LinearSum& total, Sort sort);

/// `total relation 0`, with the negative parts moved to the right: "A + B =< C + 1".
Term to_comparison(Op relation, const LinearSum& total, Sort sort);

/// A term without `variable` that it equals exactly when `formula` holds, as in "B", "~B", "X = f(Y)"
/// or "X + 1 = Y". Null if the formula is not that simple.
Term solve_for(const Term& variable, const Term& formula);

}  // namespace catabs
