#include "report/open_property.h"

#include <fmt/core.h>

#include <algorithm>

#include "chc/dependencies.h"
#include "evidence/parts.h"
#include "report/phrases.h"

namespace catabs {

std::vector<Contract> proved_on_the_way(const Problem& problem, const Verification& verification,
                                        std::size_t property) {
  constexpr Seconds kMoment{0.25};
  constexpr std::size_t kMostShown = 12;
  const std::unordered_set<Predicate> reached = reached_from(problem, queried_predicates(problem, property));
  Proof known = restricted_to(verification.known, reached);
  // Generated catamorphisms mean nothing to the user, who has not seen them.
  for (RecursiveFunction& function : known.functions) {
    if (function.origin && std::ranges::count(problem.predicates, function.origin->predicate) == 0)
      function.origin.reset();
  }
  std::vector<Contract> contracts = within(kMoment, [&] { return contracts_of(problem, known); });
  contracts.resize(std::min(contracts.size(), kMostShown));
  return contracts;
}

std::string obstacle_sentence(const Problem& problem, const Obstacle& obstacle) {
  const Clause& clause = problem.clauses.at(obstacle.clause);
  const std::string place = clause.place.line == 0 ? "" : " at " + printable(clause.place);
  if (!clause.head) return fmt::format("What is known of its calls does not exclude the query{}.", place);
  return fmt::format("The clause of {}{} does not preserve {}.", printable(to_string(clause.head->predicate)),
                     place, printable(obstacle.claim));
}

}  // namespace catabs
