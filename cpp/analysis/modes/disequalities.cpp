#include "analysis/modes/disequalities.h"

#include <algorithm>
#include <set>

#include "chc/build.h"
#include "chc/normalize.h"
#include "smt/solver.h"
#include "support/interrupt.h"

namespace catabs {
namespace {

bool separates_constructors(const Predicate& predicate, const Problem& problem, const ClauseIndex& index) {
  const std::vector<Sort>& sorts = predicate.sorts();
  if (sorts.size() != 2 || sorts[0] != sorts[1] || !sorts[0].is_datatype()) return false;
  std::set<std::pair<std::size_t, std::size_t>> pairs;
  for (const std::size_t position : index.defining(predicate)) {
    const Clause& clause = problem.clauses[position];
    const Terms& sides = clause.head->args;
    if (!sides[0].is(Op::Construct) || !sides[1].is(Op::Construct)) return false;
    if (sides[0].constructor() != sides[1].constructor() && clause.body.empty())
      pairs.emplace(sides[0].constructor(), sides[1].constructor());
  }
  const std::size_t count = sorts[0].constructors().size();
  return pairs.size() == count * (count - 1);
}

/// The step of an induction over derivations.
bool rejects_equal_values(Clause clause, const std::unordered_set<Predicate>& disequalities) {
  poll_interrupt();
  clause.constraints.push_back(equal(clause.head->args[0], clause.head->args[1]));
  const std::optional<Clause> same = normalize(clause);
  const auto compares_equals = [&](const Atom& atom) {
    return disequalities.contains(atom.predicate) && atom.args[0] == atom.args[1];
  };
  return !same || std::ranges::any_of(same->body, compares_equals) ||
         smt::satisfiability(conjunction(same->constraints), smt::kBrief) == smt::Answer::Unsat;
}

}  // namespace

std::unordered_set<Predicate> find_disequalities(const Problem& problem) {
  const ClauseIndex index(problem);
  std::unordered_set<Predicate> found;
  for (const Predicate& predicate : problem.predicates) {
    if (separates_constructors(predicate, problem, index)) found.insert(predicate);
  }
  for (std::size_t before = 0; std::exchange(before, found.size()) != found.size();) {
    for (const Clause& clause : problem.clauses) {
      if (clause.head && found.contains(clause.head->predicate) && !rejects_equal_values(clause, found))
        found.erase(clause.head->predicate);
    }
  }
  return found;
}

}  // namespace catabs
