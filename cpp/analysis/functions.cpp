#include "analysis/functions.h"

#include <algorithm>

#include "analysis/functions/group_reader.h"
#include "chc/build.h"
#include "chc/normalize.h"

namespace catabs {

bool Reading::is_result(std::size_t position) const { return std::ranges::count(results, position) > 0; }

Terms Reading::inputs_of(const Terms& args) const {
  Terms inputs;
  for (std::size_t i = 0; i < args.size(); ++i) {
    if (!is_result(i)) inputs.push_back(args[i]);
  }
  return inputs;
}

Term Reading::value(std::size_t index) const { return (results.size() == 1 ? claim : claim[index])[1]; }

Term Reading::said_of(const Terms& args) const {
  return substitute(conjunction({domain, claim}), bind(arguments, args));
}

std::vector<RecursiveFunction> FunctionalProgram::runnable() const {
  std::vector<RecursiveFunction> all = functions;
  all.insert(all.end(), unbounded.begin(), unbounded.end());
  return all;
}

PredicateLemma FunctionalProgram::lemma(const Predicate& predicate) const {
  const Reading& reading = readings.at(predicate);
  return {predicate,
          {reading.arguments,
           {},
           reading.descends ? conjunction({reading.domain, reading.claim}) : boolean(true)}};
}

FunctionalProgram read_functions(const Problem& problem, const Modes& modes) {
  ReadingState state{modes};
  for (const Clause& clause : problem.clauses) {
    std::optional<Clause> normal = clause.head ? normalize(clause) : std::nullopt;
    if (normal) state.clauses[clause.head->predicate].push_back(std::move(*normal));
  }
  for (const Component& group : components_from(problem, problem.predicates)) read_group(group, state);
  return std::move(state.program);
}

Terms violation_of(const Clause& clause, const std::function<Term(const Atom&)>& meaning) {
  Terms parts = clause.constraints;
  for (const Atom& atom : clause.body) parts.push_back(meaning(atom));
  if (clause.head) parts.push_back(negation(meaning(*clause.head)));
  return parts;
}

}  // namespace catabs
