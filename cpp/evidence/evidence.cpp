#include "evidence/evidence.h"

#include "chc/substitution.h"

namespace catabs {

Term Measure::value_at(const Terms& arguments, std::size_t constructor, const Terms& fields) const {
  Substitution values = bind(parameters, arguments);
  values.merge(bind(cases[constructor].fields, fields));
  return substitute(cases[constructor].value, values);
}

Term Lemma::said_of(const Terms& values) const { return substitute(formula, bind(arguments, values)); }

PredicateMap<std::vector<const Lemma*>> by_predicate(const std::vector<PredicateLemma>& lemmas) {
  PredicateMap<std::vector<const Lemma*>> found;
  for (const auto& [predicate, lemma] : lemmas) found[predicate].push_back(&lemma);
  return found;
}

Term RecursiveFunction::body_at(const Terms& values) const {
  return substitute(body, bind(parameters, values));
}

Term Theorem::said_of(const Terms& values) const { return substitute(formula, bind(variables, values)); }

}  // namespace catabs
