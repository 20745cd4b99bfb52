#include "chc/used_sorts.h"

#include <algorithm>

#include "chc/cardinality.h"

namespace catabs {

bool uses_sort(const Problem& problem, SortKind kind) {
  std::unordered_set<Sort> sorts;
  for (const Sort datatype : problem.datatypes) {
    sorts.insert(datatype);
    sorts.insert(datatype.arguments().begin(), datatype.arguments().end());
  }
  for (const Predicate& predicate : problem.predicates)
    sorts.insert(predicate.sorts().begin(), predicate.sorts().end());
  for (const Clause& clause : problem.clauses)
    for (const Term& term : subterms(terms_of(clause))) sorts.insert(term.sort());
  return std::ranges::count(sorts_held_by({sorts.begin(), sorts.end()}), kind, &Sort::kind) > 0;
}

}  // namespace catabs
