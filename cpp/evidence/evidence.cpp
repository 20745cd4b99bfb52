#include "evidence/evidence.h"

#include "chc/substitution.h"

namespace catabs {

Term RecursiveFunction::body_at(const Terms& values) const {
  return substitute(body, bind(parameters, values));
}

Term Lemma::said_of(const Terms& values) const { return substitute(formula, bind(arguments, values)); }

PredicateMap<std::vector<const Lemma*>> by_predicate(const std::vector<PredicateLemma>& lemmas) {
  PredicateMap<std::vector<const Lemma*>> found;
  for (const auto& [predicate, lemma] : lemmas) found[predicate].push_back(&lemma);
  return found;
}

ClauseKey ClauseKey::of(const Clause& clause) {
  return {clause.head ? to_string(clause.head->predicate) : "", variables_of(clause).size()};
}

Term Theorem::said_of(const Terms& values) const { return substitute(formula, bind(variables, values)); }

std::size_t Proof::group_end(std::size_t theorem) const {
  do ++theorem;
  while (theorem < theorems.size() && theorems[theorem].joins_previous);
  return theorem;
}

void Proof::add_fact(const Term& subject, const Term& formula) {
  const bool follows_fact = !theorems.empty() && !theorems.back().has_hints() && !theorems.back().clause &&
                            theorems.back().descent.size() == 1;
  theorems.push_back({.variables = variables_of({subject, formula}),
                      .formula = formula,
                      .descent = {0},
                      .joins_previous = follows_fact});
}

}  // namespace catabs
