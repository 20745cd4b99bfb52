#include "engines/states/states.h"

#include "engines/states/explorer.h"
#include "transform/fill_in.h"

namespace catabs {
namespace {

using states::Explorer;

/// A counterexample that goes through the states of the path.
std::optional<Derivation> follow(const Problem& problem, const Explorer::Path& path,
                                 const states::ValueTable& table) {
  Problem pinned;
  Sketch sketch;
  for (const auto& [index, state] : path) {
    Clause& clause = pinned.clauses.emplace_back(problem.clauses[index]);
    for (std::size_t i = 0; i < state.size(); ++i)
      clause.constraints.push_back(table.formula(clause.head->args[i], state[i]));
    const std::size_t step = sketch.steps.size();
    sketch.steps.push_back({step, std::vector(clause.body.size(), step - 1)});
  }
  std::optional<Derivation> derivation = fill_in(pinned, sketch);
  for (std::size_t i = 0; derivation && i < path.size(); ++i) derivation->steps[i].clause = path[i].clause;
  return derivation;
}

}  // namespace

Finding explore_states(Context& context) {
  const std::string method = "a list of reachable states";
  Explorer explorer(context.problem(), context.property());
  for (std::size_t counted = 0;;) {
    context.phase("exploring");
    const Explorer::Outcome outcome = explorer.explore();
    context.count("rounds");
    context.count("states", explorer.states());
    context.count("work", explorer.work() - std::exchange(counted, explorer.work()));
    if (outcome == Explorer::Outcome::TooLarge) return {};
    if (outcome == Explorer::Outcome::Closed)
      return context.accept(Proof{.lemmas = explorer.invariants()}, method);
    context.phase("refining");
    const Explorer::Path path = explorer.path();
    if (explorer.refine(path)) continue;
    context.phase("replaying");
    return context.accept(follow(context.problem(), path, explorer.table()), method);
  }
}

}  // namespace catabs
