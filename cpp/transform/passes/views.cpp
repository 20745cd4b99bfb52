#include "transform/passes/views.h"

#include "chc/build.h"
#include "support/interrupt.h"

namespace catabs {

Views::Views(const Problem& source) : source_(source) {
  for (const Predicate& predicate : source.predicates) names_.reserve(predicate.name());
}

void Views::add(const Atom& atom, Terms args, Terms parameters) {
  const Predicate target(names_.claim(atom.predicate.name()), sorts_of(args));
  views_.emplace(atom.predicate, View{atom, {target, std::move(args)}, std::move(parameters)});
}

Atom Views::seen(const Atom& atom, const Terms& values) const {
  const auto found = views_.find(atom.predicate);
  if (found == views_.end()) return atom;
  const View& view = found->second;
  Substitution arguments = bind(view.source.args, atom.args);
  arguments.merge(bind(view.parameters, values));
  return substitute(view.target, arguments);
}

Clause Views::seen(Clause clause) const {
  if (clause.head) clause.head = seen(*clause.head);
  for (Atom& atom : clause.body) atom = seen(atom);
  return clause;
}

Reduction Views::reduce(const std::function<std::optional<Clause>(const Clause&)>& rewrite,
                        std::vector<PredicateLemma> lemmas) const {
  std::vector<Clause> clauses;
  std::vector<std::size_t> origins;
  for (std::size_t i = 0; i < source_.clauses.size(); ++i) {
    poll_interrupt();
    if (std::optional<Clause> clause = rewrite(source_.clauses[i])) {
      clauses.push_back(std::move(*clause));
      origins.push_back(i);
    }
  }
  Problem reduced = reached_clauses(source_, std::move(clauses), origins);

  PredicateMap<View> by_target;
  for (const auto& [_, view] : views_) by_target.emplace(view.target.predicate, view);
  auto proof_back = [by_target, known = std::move(lemmas)](Proof proof) {
    for (auto& [predicate, lemma] : proof.lemmas) {
      const auto found = by_target.find(predicate);
      if (found == by_target.end()) continue;
      const View& view = found->second;
      predicate = view.source.predicate;
      lemma.formula = lemma.said_of(view.target.args);
      lemma.arguments = view.source.args;
      for (const Term& parameter : view.parameters) {
        if (occurs_in(parameter, lemma.formula)) lemma.parameters.push_back(parameter);
      }
    }
    for (Predicate& predicate : proof.unfolded) {
      if (by_target.contains(predicate)) predicate = by_target.at(predicate).source.predicate;
    }
    proof.lemmas.insert(proof.lemmas.begin(), known.begin(), known.end());
    return proof;
  };
  auto sketch_back = [by_target, origins = std::move(origins)](Sketch sketch) {
    for (Sketch::Step& step : sketch.steps) {
      if (step.clause) step.clause = origins[*step.clause];
      const auto found = step.atom ? by_target.find(step.atom->predicate) : by_target.end();
      if (found == by_target.end()) continue;
      const View& view = found->second;
      for (std::size_t i = 0; i < view.target.args.size(); ++i) {
        step.constraints.push_back(equal(view.target.args[i], step.atom->args[i]));
      }
      step.atom = view.source;
    }
    return sketch;
  };
  return {std::move(reduced), std::move(proof_back), std::move(sketch_back)};
}

}  // namespace catabs
