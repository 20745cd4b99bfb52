#include "engines/induction/model.h"

#include <algorithm>

#include "chc/build.h"
#include "engines/induction/query_lemmas.h"
#include "engines/induction/read_functions.h"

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

Proof finish(Guess& guess, const Problem& problem) {
  Proof model;
  Terms formulas;
  for (auto component = guess.components.rbegin(); component != guess.components.rend(); ++component) {
    for (const Predicate& predicate : *component) {
      drop_domain_if_idle(guess, problem, predicate);
      const auto& [arguments, claim, domain] = guess.readings.at(predicate);
      formulas.push_back(conjunction({claim, domain}));
      Terms scope = arguments;
      scope.push_back(formulas.back());
      const Terms variables = variables_of(scope);
      const Terms parameters(variables.begin() + std::ssize(arguments), variables.end());
      model.lemmas.push_back({predicate, {arguments, parameters, formulas.back()}});
    }
  }
  model.functions = functions_under(formulas, guess.functions);
  return model;
}

}  // namespace

std::optional<Proof> functional_model(const Problem& problem, Tester& tester) {
  // A function says more than a lemma from a query, so the first round goes without those.
  for (const bool uses_queries : {false, true}) {
    for (const Habit habit : {Habit::ResultLast, Habit::ResultFirst}) {
      Guess guess(problem, tester);
      read_functions(guess, Recursion::Descending, habit);
      if (uses_queries) read_by_queries(guess);
      if (guess.passes(guess.queries)) return finish(guess, problem);
    }
  }
  return {};
}

Terms violation_of(const Clause& clause, const Proof& model) {
  return violation_of(clause, [&](const Atom& atom) {
    const auto found =
        std::find_if(model.lemmas.begin(), model.lemmas.end(),
                     [&](const PredicateLemma& lemma) { return lemma.predicate == atom.predicate; });
    return found->lemma.said_of(atom.args);
  });
}

std::vector<RecursiveFunction> functions_under(const Terms& roots,
                                               const std::vector<RecursiveFunction>& functions) {
  std::unordered_set<Symbol> applied;
  const auto note = [&](const Terms& terms) {
    for (const Term& application : calls_in(terms)) applied.insert(application.symbol());
  };
  note(roots);
  std::vector<RecursiveFunction> kept;
  for (auto function = functions.rbegin(); function != functions.rend(); ++function) {
    if (!applied.contains(function->symbol)) continue;
    note({function->body});
    kept.push_back(*function);
  }
  return {kept.rbegin(), kept.rend()};
}

}  // namespace catabs::induction
