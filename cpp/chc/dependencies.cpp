#include "chc/dependencies.h"

#include <algorithm>

#include "support/components.h"

namespace catabs {
namespace {

std::vector<Predicate> callees_of(const Predicate& predicate, const Problem& problem,
                                  const ClauseIndex& index) {
  std::vector<Predicate> callees;
  for (const std::size_t clause : index.defining(predicate)) {
    for (const Atom& atom : problem.clauses[clause].body) callees.push_back(atom.predicate);
  }
  return callees;
}

}  // namespace

std::vector<Component> components_from(const Problem& problem, const std::vector<Predicate>& roots) {
  const ClauseIndex index(problem);
  return strong_components(roots,
                           [&](const Predicate& caller) { return callees_of(caller, problem, index); });
}

bool recurs(const Component& group, const Problem& problem, const ClauseIndex& index) {
  return group.size() > 1 || std::ranges::count(callees_of(group[0], problem, index), group[0]) > 0;
}

std::unordered_set<Predicate> reached_from(const Problem& problem, const std::vector<Predicate>& roots) {
  const ClauseIndex index(problem);
  std::unordered_set<Predicate> reached;
  for (std::vector<Predicate> pending = roots; !pending.empty();) {
    const auto [next, is_new] = reached.insert(std::move(pending.back()));
    pending.pop_back();
    if (is_new) std::ranges::move(callees_of(*next, problem, index), std::back_inserter(pending));
  }
  return reached;
}

std::vector<Predicate> queried_predicates(const Problem& problem, std::optional<std::size_t> property) {
  std::vector<Predicate> queried;
  std::unordered_set<Predicate> seen;
  for (const Clause& clause : problem.clauses) {
    if (!clause.is_query() || (property && clause.property != *property)) continue;
    for (const Atom& atom : clause.body) {
      if (seen.insert(atom.predicate).second) queried.push_back(atom.predicate);
    }
  }
  return queried;
}

Problem cone_of(const Problem& problem, std::size_t property) {
  const std::unordered_set<Predicate> reached = reached_from(problem, queried_predicates(problem, property));
  Problem cone = problem;
  std::erase_if(cone.clauses, [&](const Clause& clause) {
    return clause.head ? !reached.contains(clause.head->predicate) : clause.property != property;
  });
  return cone;
}

void drop_unreachable(Problem& problem) {
  const std::unordered_set<Predicate> reached = reached_from(problem, queried_predicates(problem));
  std::erase_if(problem.predicates, [&](const Predicate& predicate) { return !reached.contains(predicate); });
  std::erase_if(problem.clauses, [&](const Clause& clause) {
    return clause.head && !reached.contains(clause.head->predicate);
  });
}

}  // namespace catabs
