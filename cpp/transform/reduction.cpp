#include "transform/reduction.h"

namespace catabs {

Reduction then(Reduction first, const Pass& pass) {
  Reduction second = pass(first.clauses);
  const auto compose = [](auto outer, auto inner) {
    return [outer = std::move(outer), inner = std::move(inner)](auto evidence) {
      return outer(inner(std::move(evidence)));
    };
  };
  return {std::move(second.clauses), compose(std::move(first.proof_back), std::move(second.proof_back)),
          compose(std::move(first.sketch_back), std::move(second.sketch_back))};
}

Sketch sketch_of(const Problem& problem, const Derivation& derivation) {
  Sketch sketch;
  for (const Step& step : derivation.steps) {
    const Clause& clause = problem.clauses[step.clause];
    std::optional<Atom> atom = clause.head;
    if (atom) *atom = substitute(*atom, bind(variables_of(clause), step.values));
    sketch.steps.push_back({step.clause, step.premises, std::move(atom), {}});
  }
  return sketch;
}

}  // namespace catabs
