#include "smt/quantified_values.h"

#include "chc/build.h"
#include "chc/evaluate.h"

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

Term value_or_guess(Solver& solver, const Term& term) {
  constexpr int kNear = 32;
  constexpr int kFar = 1'000'003;
  Term value = solver.value(term);
  if (value || term.sort().kind() != SortKind::Array || !term.sort().arguments()[0].is_int()) return value;
  const auto cell = [&](int index) {
    return value_or_guess(solver, make(Op::Select, {term, integer(index)}));
  };
  const Term usual = cell(kFar);
  if (!usual) return {};
  value = const_array(term.sort(), usual);
  // The cells below 0 matter least, so they count only if that one differs from its neighbour.
  for (int index = cell(-1) == cell(0) ? 0 : -kNear; index <= kNear; ++index) {
    const Term element = cell(index);
    if (!element) return {};
    if (element != usual) value = make(Op::Store, {value, integer(index), element});
  }
  return value;
}

}  // namespace catabs::smt
