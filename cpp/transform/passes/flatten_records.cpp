#include <algorithm>

#include "chc/build.h"
#include "transform/passes/equations.h"
#include "transform/passes/observers.h"
#include "transform/passes/passes.h"
#include "transform/passes/views.h"

namespace catabs {
namespace {

/// Nested records can have exponentially many fields.
constexpr std::size_t kMostFlatArguments = 1024;

void add_fields(const Term& value, Terms& fields) {
  if (fields.size() >= kMostFlatArguments || !is_record(value.sort())) {
    fields.push_back(value);
    return;
  }
  for (std::size_t i = 0; i < value.sort().constructors()[0].fields.size(); ++i) {
    add_fields(select_field(value, 0, i), fields);
  }
}

}  // namespace

Reduction flatten_records(const Problem& problem) {
  Views views(problem);
  for (const Predicate& predicate : problem.predicates) {
    if (std::ranges::none_of(predicate.sorts(), is_record)) continue;
    const Atom atom = fresh_atom(predicate);
    Terms fields;
    for (const Term& argument : atom.args) add_fields(argument, fields);
    views.add(atom, std::move(fields));
  }
  if (views.empty()) return {problem};
  return views.reduce(
      [&](const Clause& clause) { return solve_equations(push_observers(views.seen(clause), false)); });
}

}  // namespace catabs
