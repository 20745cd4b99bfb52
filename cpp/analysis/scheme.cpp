#include "analysis/scheme.h"

#include <algorithm>

#include "chc/build.h"

namespace catabs {

Term Case::formula(const Terms& results) const {
  Terms parts = conditions;
  for (std::size_t i = 0; i < values.size(); ++i) parts.push_back(equal(results[i], values[i]));
  return conjunction(parts);
}

std::size_t Scheme::result_of(const Symbol& function) const {
  return std::find(functions.begin(), functions.end(), function) - functions.begin();
}

bool is_named_variable(const Term& term) { return term.is_variable() && !term.name().starts_with('_'); }

Term apply_function(const Symbol& function, Terms parameters, const Term& subject) {
  parameters.push_back(subject);
  return call(function, std::move(parameters));
}

Terms calls_of(const Scheme& scheme) {
  Terms terms;
  for (const Rule& rule : scheme.rules) {
    for (const Case& each : rule.cases) {
      terms.insert(terms.end(), each.conditions.begin(), each.conditions.end());
      terms.insert(terms.end(), each.values.begin(), each.values.end());
    }
  }
  return calls_in(terms);
}

}  // namespace catabs
