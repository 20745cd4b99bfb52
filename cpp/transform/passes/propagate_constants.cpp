// Each predicate gets the most specific pattern that all its atoms fit: a value for each argument that has
// only one, and one variable for arguments that are always equal. Patterns grow from nothing to a fixpoint.
#include <algorithm>
#include <set>

#include "chc/build.h"
#include "transform/passes/equations.h"
#include "transform/passes/passes.h"
#include "transform/passes/views.h"

namespace catabs {
namespace {

struct Pattern {
  Terms values;                          ///< Null where there are several.
  std::vector<std::size_t> first_equal;  ///< For each argument, the first that it always equals.

  bool operator==(const Pattern&) const = default;
  bool is_free(std::size_t i) const { return !values[i] && first_equal[i] == i; }

  Terms said_of(const Terms& args) const {
    Terms equations;
    for (std::size_t i = 0; i < args.size(); ++i) {
      if (!is_free(i)) equations.push_back(equal(args[i], values[i] ? values[i] : args[first_equal[i]]));
    }
    return equations;
  }
};

/// The most specific pattern that covers `args` and, unless it is null, `known`.
Pattern generalized(const Pattern* known, const Terms& args) {
  Pattern pattern;
  std::vector<TermMap<std::size_t>> first(args.size());
  for (std::size_t i = 0; i < args.size(); ++i) {
    const bool is_constant = known == nullptr ? args[i].is_value() : known->values[i] == args[i];
    pattern.values.push_back(is_constant ? args[i] : Term());
    pattern.first_equal.push_back(
        first[known == nullptr ? 0 : known->first_equal[i]].emplace(args[i], i).first->second);
  }
  return pattern;
}

using Patterns = PredicateMap<Pattern>;

/// The clause with its body atoms made to fit their patterns, or nothing if they cannot.
std::optional<Clause> specialized(const Clause& clause, const Patterns& patterns) {
  Clause special = clause;
  for (const Atom& atom : clause.body) {
    const auto pattern = patterns.find(atom.predicate);
    if (pattern == patterns.end()) return {};
    std::ranges::move(pattern->second.said_of(atom.args), std::back_inserter(special.constraints));
  }
  return special.constraints.size() == clause.constraints.size() ? special : solve_equations(special);
}

Patterns patterns_in(const Problem& problem) {
  PredicateMap<std::vector<std::size_t>> users;
  std::set<std::size_t> pending;
  for (std::size_t i = 0; i < problem.clauses.size(); ++i) {
    if (problem.clauses[i].is_query()) continue;
    pending.insert(i);
    for (const Atom& atom : problem.clauses[i].body) users[atom.predicate].push_back(i);
  }
  Patterns patterns;
  while (!pending.empty()) {
    const Clause& next = problem.clauses[pending.extract(pending.begin()).value()];
    const auto found = patterns.find(next.head->predicate);
    const Pattern* known = found == patterns.end() ? nullptr : &found->second;
    if (known != nullptr && known->said_of(next.head->args).empty()) continue;
    const std::optional<Clause> clause = specialized(next, patterns);
    if (!clause) continue;
    Pattern wider = generalized(known, clause->head->args);
    if (known != nullptr && wider == *known) continue;
    patterns.insert_or_assign(next.head->predicate, std::move(wider));
    pending.insert(users[next.head->predicate].begin(), users[next.head->predicate].end());
  }
  return patterns;
}

}  // namespace

Reduction propagate_constants(const Problem& problem) {
  const Patterns patterns = patterns_in(problem);
  Views views(problem);
  std::vector<PredicateLemma> lemmas;
  for (const Predicate& predicate : problem.predicates) {
    const Atom atom = fresh_atom(predicate);
    const auto pattern = patterns.find(predicate);
    if (pattern == patterns.end()) {
      lemmas.push_back({predicate, {atom.args, {}, boolean(false)}});
      continue;
    }
    Terms free;
    for (std::size_t i = 0; i < atom.args.size(); ++i) {
      if (pattern->second.is_free(i)) free.push_back(atom.args[i]);
    }
    if (free.size() == atom.args.size()) continue;
    lemmas.push_back({predicate, {atom.args, {}, conjunction(pattern->second.said_of(atom.args))}});
    views.add(atom, std::move(free));
  }
  const auto rewrite = [&](const Clause& clause) {
    const std::optional<Clause> special = specialized(clause, patterns);
    return special ? std::optional(views.seen(*special)) : std::nullopt;
  };
  return views.reduce(rewrite, std::move(lemmas));
}

}  // namespace catabs
