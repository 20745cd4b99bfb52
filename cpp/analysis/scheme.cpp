#include "analysis/scheme.h"

#include <algorithm>

#include "chc/build.h"

namespace catabs {

Term Case::formula(const Terms& results) const {
  Terms parts = conditions;
  for (std::size_t i = 0; i < values.size(); ++i) parts.push_back(equal(results[i], values[i]));
  return conjunction(parts);
}

Term Measure::value_at(const Terms& arguments, std::size_t constructor, const Terms& fields) const {
  Substitution values = bind(parameters, arguments);
  values.merge(bind(cases[constructor].fields, fields));
  return substitute(cases[constructor].value, values);
}

RecursiveFunction Measure::definition() const {
  const Term subject = fresh_variable("Value", subject_sort());
  RecursiveFunction defined{function,
                            parameters,
                            {},
                            {parameters.size()},
                            Origin{origin.predicate, origin.parameters, origin.results[result]}};
  defined.parameters.push_back(subject);
  defined.origin->inputs.push_back(origin.subject);
  for (std::size_t constructor = cases.size(); constructor-- > 0;) {
    Terms fields;
    while (fields.size() < cases[constructor].fields.size())
      fields.push_back(select_field(subject, constructor, fields.size()));
    const Term value = value_at(parameters, constructor, fields);
    defined.body = defined.body ? ite(is_constructor(subject, constructor), value, defined.body) : value;
  }
  return defined;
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
