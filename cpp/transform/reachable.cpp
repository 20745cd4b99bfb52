#include "transform/reachable.h"

#include "chc/dependencies.h"

namespace catabs {

void drop_unreachable(Problem& problem) {
  const std::unordered_set<Predicate> reached = reached_from(problem, queried_predicates(problem));
  std::erase_if(problem.predicates, [&](const Predicate& predicate) { return !reached.contains(predicate); });
  std::erase_if(problem.clauses, [&](const Clause& clause) {
    return clause.head && !reached.contains(clause.head->predicate);
  });
}

}  // namespace catabs
