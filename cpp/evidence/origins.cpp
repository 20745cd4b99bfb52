#include "evidence/origins.h"

#include <algorithm>

namespace catabs {
namespace {

/// For `result = function(inputs)`, all of which are arguments.
std::optional<Origin> origin_in(const Term& equation, const Predicate& predicate, const Terms& arguments) {
  if (!equation.is(Op::Eq) || !equation[1].is(Op::Apply)) return {};
  Terms used = equation[1].args();
  used.push_back(equation[0]);
  if (variables_of(used) != used) return {};
  Origin origin{predicate};
  for (const Term& variable : used) {
    const auto found = std::ranges::find(arguments, variable);
    if (found == arguments.end()) return {};
    origin.inputs.push_back(static_cast<std::size_t>(found - arguments.begin()));
  }
  origin.result = origin.inputs.back();
  origin.inputs.pop_back();
  return origin;
}

}  // namespace

Origins::Origins(const Proof& proof) {
  for (const RecursiveFunction& function : proof.functions) {
    if (function.origin) of_function.emplace(function.symbol, *function.origin);
  }
  for (const auto& [predicate, lemma] : proof.lemmas) {
    const Terms equations = conjuncts(lemma.formula);
    std::unordered_map<Symbol, Origin> found;
    for (const Term& equation : equations) {
      const std::optional<Origin> origin = origin_in(equation, predicate, lemma.arguments);
      if (origin && origin->inputs.size() + equations.size() == predicate.arity())
        found.emplace(equation[1].symbol(), *origin);
    }
    if (found.empty() || found.size() < equations.size()) continue;
    ties.insert(&lemma);
    of_function.merge(found);
  }
}

bool Origins::covers(const Term& formula) const {
  return !any_subterm(
      formula, [&](const Term& term) { return term.is(Op::Apply) && !of_function.contains(term.symbol()); });
}

}  // namespace catabs
