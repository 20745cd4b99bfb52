#include "engines/induction/model.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/variable_pool.h"
#include "engines/induction/laws.h"
#include "engines/induction/query_lemmas.h"
#include "engines/induction/term_bank.h"
#include "evidence/parts.h"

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

void drop_idle_domains(Guess& guess, const Problem& problem) {
  for (auto component = guess.components.rbegin(); component != guess.components.rend(); ++component) {
    for (const Predicate& predicate : *component) drop_domain_if_idle(guess, problem, predicate);
  }
}

/// Terms over `result` and new parameters: it itself, and what the observers make of it or of its items.
Terms observations_of(const Term& result, const std::vector<RecursiveFunction>& observers,
                      const Library& library, VariablePool& parameters) {
  Terms views{result};
  for (const RecursiveFunction& items : library.items) {
    if (items.symbol.sorts()[0] == result.sort()) views.push_back(call(items.symbol, {result}));
  }
  Terms found{result};
  for (const Term& view : views) {
    const std::size_t before = found.size();
    for (const RecursiveFunction& observer : observers) {
      if (observer.descent.empty() || observer.parameters[observer.descent[0]].sort() != view.sort())
        continue;
      Terms args = parameters.take(observer.parameters);
      args[observer.descent[0]] = view;
      found.push_back(call(observer.symbol, args));
    }
    if (found.size() > before) break;
  }
  return found;
}

/// Drops the laws of a group that some clause does not keep in tests.
void keep_inductive(Guess& guess, const Component& group, PredicateMap<Terms>& laws) {
  for (bool changed = true; std::exchange(changed, false);) {
    for (const Predicate& predicate : group) {
      if (laws.contains(predicate)) guess.readings.at(predicate).claim = conjunction(laws[predicate]);
    }
    for (const Predicate& predicate : group) {
      if (!laws.contains(predicate)) continue;
      const Terms& arguments = guess.readings.at(predicate).arguments;
      changed =
          std::erase_if(laws[predicate],
                        [&](const Term& law) {
                          return std::ranges::any_of(guess.clauses[predicate], [&](const Clause& clause) {
                            Terms parts = guess.violation(clause);
                            parts.back() = negation(substitute(law, bind(arguments, clause.head->args)));
                            return guess.tester.can_hold_together(parts);
                          });
                        }) > 0 ||
          changed;
    }
  }
}

}  // namespace

std::optional<Guess> functional_model(const Problem& problem, const FunctionalProgram& program,
                                      Tester& tester) {
  Guess guess(problem, program, Guess::Recursion::Descending, tester);
  if (!guess.passes(guess.queries)) read_by_queries(guess);
  if (!guess.passes(guess.queries)) return {};
  drop_idle_domains(guess, problem);
  return guess;
}

std::optional<Guess> lawful_model(const Problem& problem, const FunctionalProgram& program,
                                  const Library& library, Tester& tester) {
  // If the queries fail when everything is run, no law can help.
  const Guess runs(problem, program, Guess::Recursion::Any, tester);
  Guess guess(problem, program, Guess::Recursion::Descending, tester);
  if (guess.passes(guess.queries) || !runs.passes(runs.queries)) return {};
  Terms asked;
  for (const Clause& query : guess.queries) asked.push_back(conjunction(guess.violation(query)));
  std::vector<RecursiveFunction> observers;
  for (const RecursiveFunction& function : functions_under(asked, program.functions)) {
    const Sort sort = function.symbol.result();
    if (!is_container(sort) || function.symbol.arity() == 1) observers.push_back(function);
  }
  std::vector<RecursiveFunction> functions = functions_under(asked, program.functions);
  for (const RecursiveFunction& function : library.items) functions.push_back(function);
  VariablePool parameters;
  for (const Component& group : guess.components) {
    PredicateMap<Terms> laws;
    for (const Predicate& predicate : group) {
      const Reading& reading = program.readings.at(predicate);
      for (std::size_t i = 0; !reading.descends && i < reading.results.size(); ++i) {
        const Term& result = reading.arguments[reading.results[i]];
        if (result.sort().is_datatype() && is_numeral(result.sort())) continue;
        Rewriter by_result([&](const Term& term) { return term == reading.value(i) ? result : term; });
        for (const Term& observed : observations_of(result, observers, library, parameters)) {
          for (const Term& law : laws_about(substitute(observed, {{result, reading.value(i)}}), functions,
                                            LawScope::Any, tester))
            if (observed != result || law.is(Op::Eq)) laws[predicate].push_back(by_result(law));
        }
      }
    }
    keep_inductive(guess, group, laws);
  }
  if (!guess.passes(guess.queries)) return {};
  drop_idle_domains(guess, problem);
  return guess;
}

}  // namespace catabs::induction
