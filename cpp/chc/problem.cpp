#include "chc/problem.h"

#include <algorithm>

namespace catabs {

namespace {

void declare_symbols_of(const std::vector<Clause>& clauses, Problem& problem) {
  std::unordered_set<Predicate> declared(problem.predicates.begin(), problem.predicates.end());
  std::unordered_set<Sort> seen(problem.datatypes.begin(), problem.datatypes.end());
  std::vector<Sort> sorts = problem.datatypes;
  const auto declare = [&](const Atom& atom) {
    if (declared.insert(atom.predicate).second) problem.predicates.push_back(atom.predicate);
  };
  const auto note = [&](Sort sort) {
    if (!sort.is_basic() && seen.insert(sort).second) sorts.push_back(sort);
  };
  for (const Clause& clause : clauses) {
    if (clause.head) declare(*clause.head);
    std::for_each(clause.body.begin(), clause.body.end(), declare);
    for (const Term& term : subterms(terms_of(clause))) note(term.sort());
  }
  for (const Predicate& predicate : problem.predicates) {
    std::for_each(predicate.sorts().begin(), predicate.sorts().end(), note);
  }
  problem.datatypes = datatypes_within(sorts);
}

}  // namespace

void declare_used_symbols(Problem& problem) { declare_symbols_of(problem.clauses, problem); }

Problem declarations_of(const Problem& problem) {
  Problem declared{problem.datatypes,    problem.predicates,     {},
                   problem.properties,   problem.modes,          problem.catamorphisms,
                   problem.abstractions, problem.specifications, problem.totalities};
  declare_symbols_of(problem.clauses, declared);
  return declared;
}

Problem bare_clauses(const Problem& problem) {
  Problem bare{.clauses = problem.clauses, .properties = problem.properties};
  declare_used_symbols(bare);
  return bare;
}

bool has_datatypes(const Problem& problem) {
  Problem used;
  declare_symbols_of(problem.clauses, used);
  return !used.datatypes.empty();
}

ClauseIndex::ClauseIndex(const Problem& problem) {
  for (std::size_t index = 0; index < problem.clauses.size(); ++index) {
    if (const auto& head = problem.clauses[index].head) by_head_[head->predicate].push_back(index);
  }
}

const std::vector<std::size_t>& ClauseIndex::defining(const Predicate& predicate) const {
  static const std::vector<std::size_t> none;
  const auto found = by_head_.find(predicate);
  return found == by_head_.end() ? none : found->second;
}

}  // namespace catabs
