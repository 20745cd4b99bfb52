// An argument matters if a body that has it constrains it, shares it, or hands it on to one that matters.
// Any value will do for the others, so a counterexample of the sliced clauses is one of the whole.
#include <algorithm>
#include <set>

#include "support/interrupt.h"
#include "transform/passes/passes.h"
#include "transform/passes/views.h"

namespace catabs {
namespace {

using Relevance = PredicateMap<std::vector<bool>>;

Terms relevant_arguments(const Atom& atom, const Relevance& relevance) {
  const std::vector<bool>& matters = relevance.at(atom.predicate);
  Terms args;
  for (std::size_t i = 0; i < atom.args.size(); ++i) {
    if (matters[i]) args.push_back(atom.args[i]);
  }
  return args;
}

/// Marks the arguments of the body that the clause looks at. Returns the predicates that gained one.
std::vector<Predicate> mark_body(const Clause& clause, Relevance& relevance) {
  Terms looked_at = clause.head ? relevant_arguments(*clause.head, relevance) : Terms();
  looked_at.insert(looked_at.end(), clause.constraints.begin(), clause.constraints.end());
  TermSet in_body;
  for (const Atom& atom : clause.body) {
    for (const Term& argument : atom.args) {
      if (!argument.is_variable() || !in_body.insert(argument).second) looked_at.push_back(argument);
    }
  }
  const Terms variables = variables_of(looked_at);
  const TermSet used(variables.begin(), variables.end());
  std::vector<Predicate> changed;
  for (const Atom& atom : clause.body) {
    std::vector<bool>& matters = relevance.at(atom.predicate);
    for (std::size_t i = 0; i < atom.args.size(); ++i) {
      if (matters[i] || (atom.args[i].is_variable() && !used.contains(atom.args[i]))) continue;
      matters[i] = true;
      if (changed.empty() || changed.back() != atom.predicate) changed.push_back(atom.predicate);
    }
  }
  return changed;
}

Relevance relevance_in(const Problem& problem) {
  Relevance relevance;
  for (const Predicate& predicate : problem.predicates) relevance[predicate].resize(predicate.arity());
  const ClauseIndex index(problem);
  std::set<std::size_t> pending;
  for (std::size_t i = 0; i < problem.clauses.size(); ++i) pending.insert(i);
  while (!pending.empty()) {
    poll_interrupt();
    const std::size_t next = pending.extract(std::prev(pending.end())).value();
    for (const Predicate& changed : mark_body(problem.clauses[next], relevance)) {
      pending.insert(index.defining(changed).begin(), index.defining(changed).end());
    }
  }
  return relevance;
}

}  // namespace

Reduction slice_arguments(const Problem& problem) {
  const Relevance relevance = relevance_in(problem);
  Views views(problem);
  for (const Predicate& predicate : problem.predicates) {
    if (std::ranges::count(relevance.at(predicate), false) == 0) continue;
    const Atom atom = fresh_atom(predicate);
    views.add(atom, relevant_arguments(atom, relevance));
  }
  Reduction sliced = views.reduce([&](const Clause& clause) -> std::optional<Clause> {
    Clause seen = views.seen(clause);
    const bool derives_nothing_new = seen.head && std::ranges::count(seen.body, *seen.head) > 0;
    return derives_nothing_new ? std::nullopt : std::optional(std::move(seen));
  });
  // What only a dropped clause looked at may go now.
  if (sliced.clauses.clauses.size() == problem.clauses.size()) return sliced;
  return then(std::move(sliced), slice_arguments);
}

}  // namespace catabs
