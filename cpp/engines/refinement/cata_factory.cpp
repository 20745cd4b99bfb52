#include "engines/refinement/cata_factory.h"

#include <algorithm>
#include <cctype>

#include "chc/build.h"

namespace catabs {
namespace {

/// A name that needs no quotes in Prolog.
std::string plain_name(const std::string& wish) {
  std::string name;
  for (const unsigned char letter : wish) {
    const bool is_plain = letter < 0x80 && (name.empty() ? std::isalpha(letter) : std::isalnum(letter)) != 0;
    if (is_plain) name += static_cast<char>(std::tolower(letter));
    if (!is_plain && !name.empty() && name.back() != '_') name += '_';
  }
  if (name.ends_with('_')) name.pop_back();
  return name;
}

}  // namespace

Atom apply_cata(const Catamorphism& catamorphism, const Terms& parameters, const Term& subject) {
  Terms results;
  for (const Sort sort : catamorphism.result_sorts())
    results.push_back(fresh_variable(sort.is_bool() ? "B" : "N", sort));
  return catamorphism.atom(parameters, subject, results);
}

Terms CaseWriter::call(const Catamorphism& callee, const Term& field) {
  auto atom = std::find_if(calls_.begin(), calls_.end(), [&](const Atom& made) {
    return made.predicate == callee.predicate && made.args[callee.subject] == field;
  });
  if (atom == calls_.end()) atom = calls_.insert(atom, apply_cata(callee, parameters_, field));
  return callee.results_of(*atom);
}

CataFactory::CataFactory(const Problem& problem) {
  for (const Predicate& predicate : problem.predicates) names_.reserve(predicate.name());
  for (const Property& property : problem.properties) names_.reserve(property.name);
}

Catamorphism CataFactory::declare(Sort subject, const std::string& role, const std::vector<Sort>& parameters,
                                  const std::vector<Sort>& results) {
  Catamorphism catamorphism{.subject = parameters.size()};
  std::vector<Sort> sorts = parameters;
  sorts.push_back(subject);
  sorts.insert(sorts.end(), results.begin(), results.end());
  for (std::size_t i = 0; i < sorts.size(); ++i) {
    if (i != catamorphism.subject)
      (i < catamorphism.subject ? catamorphism.parameters : catamorphism.results).push_back(i);
  }
  catamorphism.predicate = Predicate(names_.claim(plain_name(subject.name() + " " + role)), sorts);
  definitions_.predicates.push_back(catamorphism.predicate);
  definitions_.catamorphisms.push_back(catamorphism);
  return catamorphism;
}

void CataFactory::define(const Catamorphism& catamorphism, const std::function<Terms(CaseWriter&)>& results) {
  const Sort sort = catamorphism.subject_sort();
  for (std::size_t constructor = 0; constructor < sort.constructors().size(); ++constructor) {
    CaseWriter writer(construct_fresh(sort, constructor),
                      fresh_variables("X", catamorphism.parameter_sorts()));
    const Terms values = results(writer);
    Clause clause{.head = apply_cata(catamorphism, writer.parameters(), writer.value()),
                  .body = writer.calls()};
    for (std::size_t i = 0; i < values.size(); ++i) {
      clause.constraints.push_back(equal(clause.head->args[catamorphism.results[i]], values[i]));
    }
    definitions_.clauses.push_back(std::move(clause));
  }
}

}  // namespace catabs
