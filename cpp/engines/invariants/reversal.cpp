#include "engines/invariants/reversal.h"

#include <algorithm>

#include "chc/build.h"

namespace catabs {

bool is_linear(const Problem& problem) {
  return std::ranges::all_of(problem.clauses, [](const Clause& clause) { return clause.body.size() <= 1; });
}

Problem reversed(const Problem& problem, std::size_t property) {
  Problem result = problem;
  for (Clause& clause : result.clauses) {
    const std::optional<Atom> head = std::exchange(clause.head, std::nullopt);
    if (!clause.body.empty()) clause.head = clause.body[0];
    clause.body = head ? std::vector{*head} : std::vector<Atom>{};
    clause.property = property;
  }
  return result;
}

std::vector<PredicateLemma> complement(const Problem& problem, const std::vector<PredicateLemma>& model) {
  PredicateMap<std::vector<const Lemma*>> lemmas = by_predicate(model);
  std::vector<PredicateLemma> result;
  for (const Predicate& predicate : problem.predicates) {
    const Terms arguments = fresh_atom(predicate).args;
    Terms parts;
    for (const Lemma* lemma : lemmas[predicate]) parts.push_back(lemma->said_of(arguments));
    result.push_back({predicate, {arguments, {}, negation(conjunction(parts))}});
  }
  return result;
}

}  // namespace catabs
