#include "engines/contracts/candidates.h"

#include <algorithm>

#include "chc/dependencies.h"
#include "engines/contracts/facts.h"
#include "evidence/union.h"

namespace catabs {
namespace {

bool applies_any(const Term& formula, const std::vector<RecursiveFunction>& functions) {
  return std::ranges::any_of(calls_in({formula}), [&](const Term& application) {
    return std::ranges::count(functions, application.symbol(), &RecursiveFunction::symbol) > 0;
  });
}

}  // namespace

StatedLemmas::StatedLemmas(const Analysis& analysis, const Proof& store, const std::vector<std::size_t>& open)
    : program(analysis.functions()), statements(statements_of(analysis.problem(), program)) {
  const Problem& problem = analysis.problem();
  std::vector<Predicate> roots;
  for (const Clause& clause : problem.clauses) {
    if (clause.head || !std::ranges::binary_search(open, clause.property)) continue;
    for (const Atom& atom : clause.body) roots.push_back(atom.predicate);
  }
  const std::unordered_set<Predicate> queried = reached_from(problem, roots);
  std::erase_if(statements, [&](const Statement& each) {
    return each.lemma && !queried.contains(each.lemma->predicate);
  });
  for (const Statement& statement : statements)
    roots.insert(roots.end(), statement.observers.begin(), statement.observers.end());

  // The program's functions come first, so that they keep their names.
  const Proof named = merge({.functions = program.functions}, store);
  known = restricted_to(named, reached_from(problem, roots));
  Terms formulas;
  for (const Statement& statement : statements) {
    if (statement.lemma) formulas.push_back(candidates.lemmas.emplace_back(*statement.lemma).lemma.formula);
    if (!statement.lemma) formulas.push_back(statement.theorem->formula);
  }
  for (const Theorem& theorem : known.theorems) formulas.push_back(theorem.formula);
  for (const PredicateLemma& entry : known.lemmas) formulas.push_back(entry.lemma.formula);
  const std::vector<RecursiveFunction> spoken_of = functions_under(formulas, program.functions);
  const auto is_spoken_of = [&](const Predicate& predicate) {
    const Reading& reading = program.readings.at(predicate);
    return reading.descends && applies_any(reading.claim, spoken_of);
  };

  const ClauseIndex index(problem);
  std::vector<Predicate> observers;
  for (const Component& group : components_from(problem, roots)) {
    for (const Predicate& predicate : group) {
      if (is_observer(predicate, program)) observers.push_back(predicate);
      if (is_observer(predicate, program) || is_spoken_of(predicate)) tied.insert(predicate);
      if (tied.contains(predicate)) candidates.lemmas.push_back(program.lemma(predicate));
      if (!tied.contains(predicate) && !recurs(group, problem, index))
        candidates.unfolded.push_back(predicate);
    }
  }
  Proof bridges{.functions = known.functions, .lemmas = candidates.lemmas};
  propose_bridges(bridges);
  candidates.theorems = std::move(bridges.theorems);
  propose_facts(observers, program, candidates);
  const std::size_t facts = candidates.theorems.size();
  for (const Statement& statement : statements) {
    if (!statement.theorem || (statement.lemma && !tied.contains(statement.lemma->predicate))) continue;
    candidates.theorems.push_back(*statement.theorem);
    candidates.theorems.back().joins_previous = candidates.theorems.size() > facts + 1;
  }
  candidates.functions = named.functions;
  candidates = part_of(candidates, std::vector<bool>(candidates.statements(), true));
}

}  // namespace catabs
