#include <algorithm>

#include "chc/build.h"
#include "transform/passes/passes.h"

namespace catabs {
namespace {

Proof complement(const std::vector<Predicate>& predicates, const Proof& proof) {
  PredicateMap<std::vector<const Lemma*>> lemmas = by_predicate(proof.lemmas);
  Proof result;
  for (const Predicate& predicate : predicates) {
    const Terms arguments = fresh_atom(predicate).args;
    Terms parts;
    for (const Lemma* lemma : lemmas[predicate]) parts.push_back(lemma->said_of(arguments));
    result.lemmas.push_back({predicate, {arguments, {}, negation(conjunction(parts))}});
  }
  return result;
}

/// Each clause of the chain now derives what it used.
Sketch read_backwards(const Sketch& sketch) {
  if (sketch.steps.empty() || !sketch.steps.back().clause) return sketch;
  Sketch forwards;
  for (const Sketch::Step* step = &sketch.steps.back(); step != nullptr;) {
    const Sketch::Step* used = step->premises.empty() ? nullptr : &sketch.steps[step->premises[0]];
    Sketch::Step made = used == nullptr ? Sketch::Step() : *used;
    made.clause = step->clause;
    made.premises.assign(forwards.steps.empty() ? 0 : 1, forwards.steps.size() - 1);
    forwards.steps.push_back(std::move(made));
    step = used;
  }
  return forwards;
}

}  // namespace

bool is_linear(const Problem& problem) {
  return std::ranges::all_of(problem.clauses, [](const Clause& clause) { return clause.body.size() <= 1; });
}

Reduction reverse_clauses(const Problem& problem) {
  const auto query = std::ranges::find_if(problem.clauses, &Clause::is_query);
  Problem reversed = problem;
  for (Clause& clause : reversed.clauses) {
    const std::optional<Atom> head = std::exchange(clause.head, std::nullopt);
    if (!clause.body.empty()) clause.head = clause.body[0];
    clause.body = head ? std::vector{*head} : std::vector<Atom>{};
    if (query != problem.clauses.end()) clause.property = query->property;
  }
  return {std::move(reversed),
          [predicates = problem.predicates](const Proof& proof) { return complement(predicates, proof); },
          read_backwards};
}

}  // namespace catabs
