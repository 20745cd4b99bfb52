#include "engines/induction/model.h"

#include <algorithm>

#include "chc/build.h"
#include "engines/induction/query_lemmas.h"

namespace catabs::induction {
namespace {

/// Domains burden every induction, so only those stay that the tests call for.
void drop_domain_if_idle(Guess& guess, const Problem& problem, const Predicate& predicate) {
  Reading& reading = guess.readings.at(predicate);
  const Term domain = std::exchange(reading.domain, boolean(true));
  if (domain.is(Op::True)) return;
  std::vector<Clause> users = problem.clauses;
  std::erase_if(users, [&](const Clause& clause) {
    return std::none_of(clause.body.begin(), clause.body.end(),
                        [&](const Atom& atom) { return atom.predicate == predicate; });
  });
  if (!guess.passes(users)) reading.domain = domain;
}

Proof finish(Guess& guess, const Problem& problem, const FunctionalProgram& program) {
  Proof model;
  Terms formulas;
  for (auto component = guess.components.rbegin(); component != guess.components.rend(); ++component) {
    for (const Predicate& predicate : *component) {
      drop_domain_if_idle(guess, problem, predicate);
      const Reading& reading = guess.readings.at(predicate);
      const Terms& arguments = reading.arguments;
      formulas.push_back(conjunction({reading.claim, reading.domain}));
      Terms scope = arguments;
      scope.push_back(formulas.back());
      const Terms variables = variables_of(scope);
      const Terms parameters(variables.begin() + std::ssize(arguments), variables.end());
      model.lemmas.push_back({predicate, {arguments, parameters, formulas.back()}});
    }
  }
  model.functions = functions_under(formulas, program.functions);
  return model;
}

}  // namespace

std::optional<Proof> functional_model(const Problem& problem, const FunctionalProgram& program,
                                      Tester& tester) {
  Guess guess(problem, program, Guess::Recursion::Descending, tester);
  if (!guess.passes(guess.queries)) read_by_queries(guess);
  if (!guess.passes(guess.queries)) return {};
  return finish(guess, problem, program);
}

Terms violation_of(const Clause& clause, const Proof& model) {
  return catabs::violation_of(clause, [&](const Atom& atom) {
    const auto found =
        std::find_if(model.lemmas.begin(), model.lemmas.end(),
                     [&](const PredicateLemma& lemma) { return lemma.predicate == atom.predicate; });
    return found->lemma.said_of(atom.args);
  });
}

}  // namespace catabs::induction
