#include "transform/abstraction.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/dependencies.h"
#include "evidence/parts.h"

namespace catabs {
namespace {

/// The definition's atom, with the measures in place of the results of its catamorphisms.
Lemma lift(const Definition& definition, const Catalog& catalog, const Term& formula) {
  Substitution results;
  for (const Atom& atom : definition.catas) {
    const Catamorphism& cata = *catalog.find(atom.predicate);
    Terms args = cata.parameters_of(atom);
    args.push_back(cata.subject_of(atom));
    for (const Measure& measure : catalog.measures(atom.predicate)) {
      results.emplace(atom.args[cata.results[measure.result]], call(measure.function, args));
    }
  }
  Lemma lemma{definition.atom.args, {}, substitute(formula, results)};
  for (const Term& variable : variables_of({lemma.formula})) {
    if (std::ranges::count(lemma.arguments, variable) == 0) lemma.parameters.push_back(variable);
  }
  return lemma;
}

/// Drops the functions that no lemma or fact needs, and the first `spare` theorems where they speak of those.
Proof with_used_functions(const Proof& proof, std::size_t spare) {
  std::vector<bool> kept(proof.statements(), true);
  std::fill_n(kept.begin(), spare, false);
  const std::size_t used = part_of(proof, kept).functions.size();
  for (std::size_t index = 0; index < spare; ++index) {
    kept[index] = true;
    kept[index] = part_of(proof, kept).functions.size() == used;
  }
  return part_of(proof, kept);
}

Proof lift_model(const Abstraction& abstraction, const std::vector<PredicateLemma>& model) {
  PredicateMap<std::vector<const Lemma*>> lemmas = by_predicate(model);

  Proof proof = abstraction.catalog.definitions();
  const std::size_t ranges = proof.theorems.size();
  std::erase_if(proof.lemmas,
                [&](const PredicateLemma& entry) { return !abstraction.reached.contains(entry.predicate); });
  for (const Definition& definition : abstraction.transformation.definitions) {
    Terms parts;
    const auto add = [&](const Predicate& predicate, const Terms& args) {
      for (const Lemma* lemma : lemmas[predicate]) parts.push_back(lemma->said_of(args));
    };
    add(definition.head.predicate, definition.head.args);
    const auto erased = abstraction.erasure.erased.find(definition.head.predicate);
    if (erased != abstraction.erasure.erased.end() && erased->second != definition.head.predicate) {
      Terms basic = definition.head.args;
      std::erase_if(basic, [](const Term& argument) { return !argument.sort().is_basic(); });
      add(erased->second, basic);
    }
    const Lemma lemma = lift(definition, abstraction.catalog, conjunction(parts));
    if (lemma.formula.is(Op::True)) continue;
    if (definition.of_sort) proof.add_fact(lemma.arguments[0], lemma.formula);
    if (!definition.of_sort) proof.lemmas.push_back({definition.atom.predicate, lemma});
  }
  return with_used_functions(proof, ranges);
}

Sketch lift_atoms(const Abstraction& abstraction, const Sketch& sketch) {
  PredicateMap<const Definition*> definitions;
  for (const Definition& definition : abstraction.transformation.definitions) {
    if (!definition.of_sort) definitions.emplace(definition.head.predicate, &definition);
  }
  Sketch lifted;
  for (const Sketch::Step& step : sketch.steps) {
    const auto found = step.atom ? definitions.find(step.atom->predicate) : definitions.end();
    if (found == definitions.end()) continue;
    lifted.steps.push_back(
        {.atom = substitute(found->second->atom, bind(found->second->head.args, step.atom->args))});
  }
  return lifted;
}

}  // namespace

Abstraction::Abstraction(const Problem& annotated, Catalog known, Variant variant,
                         const TransformOptions& options)
    : catalog(std::move(known)),
      transformation(transform(annotated, catalog, options)),
      erasure(add_erasure(transformation.clauses, variant)),
      reached(reached_from(annotated, queried_predicates(annotated))) {}

Reduction reduction_of(const std::shared_ptr<const Abstraction>& abstraction) {
  return {abstraction->erasure.clauses,
          [abstraction](const Proof& proof) { return lift_model(*abstraction, proof.lemmas); },
          [abstraction](const Sketch& sketch) { return lift_atoms(*abstraction, sketch); }};
}

}  // namespace catabs
