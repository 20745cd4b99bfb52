#include "engines/encodings/encoding.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/dependencies.h"
#include "chc/linear.h"
#include "chc/normalize.h"
#include "engines/invariants/reversal.h"
#include "engines/refinement/parameters.h"
#include "evidence/parts.h"

namespace catabs {
namespace {

/// Spacer refuses a product of variables even if another constraint fixes one of them.
Clause with_constant_factors(const Clause& clause) {
  Substitution constants;
  for (const Term& term : subterms(clause.constraints)) {
    if (!term.is(Op::Mul) && !term.is(Op::Div) && !term.is(Op::Mod)) continue;
    if (term.args().back().is_ground() ||
        (term.is(Op::Mul) && term.args().size() == 2 && term[0].is_ground()))
      continue;
    for (const Term& factor : variables_of({term})) {
      for (const Term& constraint : clause.constraints) {
        const Term value = solve_for(factor, constraint);
        if (value && value.is_ground()) constants.emplace(factor, value);
      }
    }
  }
  return constants.empty() ? clause : eliminate_local_variables(substitute(clause, constants));
}

/// Each clause gives an equivalent one with the same atoms, so models and derivations carry over.
Problem tidied(Problem problem) {
  for (Clause& clause : problem.clauses) {
    const std::optional<Clause> normal = normalize(clause);
    if (!normal) clause.constraints = {boolean(false)};
    if (normal) clause = with_constant_factors(eliminate_local_variables(*normal));
  }
  return bare_clauses(problem);
}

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

}  // namespace

Encoding::Encoding(const Problem& problem, std::size_t property, Direction direction)
    : name_(direction == Direction::Reversed ? "the reversed clauses" : "the source clauses"),
      clauses_(tidied(cone_of(problem, property))),
      direction_(direction) {
  if (direction == Direction::Reversed) clauses_ = reversed(clauses_, property);
}

Encoding::Encoding(const Problem& annotated, std::size_t property, const Catalog& catalog, Variant variant,
                   const TransformOptions& options)
    : name_(variant == Variant::Without ? "T_wo" : "T_w&wo") {
  reached_ = reached_from(annotated, queried_predicates(annotated, property));
  Problem focused = annotated;
  std::erase_if(focused.clauses,
                [&](const Clause& clause) { return clause.is_query() && clause.property != property; });
  Transformation transformation = transform(bind_parameters(focused), catalog, options);
  Erasure erasure = add_erasure(transformation.clauses, variant);
  clauses_ = tidied(std::move(erasure.clauses));
  abstraction_ = {catalog, std::move(transformation), std::move(erasure.erased), variant};
}

Proof Encoding::lift_model(const std::vector<PredicateLemma>& model) const {
  if (!abstraction_)
    return {.lemmas = direction_ == Direction::Reversed ? complement(clauses_, model) : model};
  PredicateMap<std::vector<const Lemma*>> lemmas = by_predicate(model);

  Proof proof = abstraction_->catalog.definitions();
  const std::size_t ranges = proof.theorems.size();
  std::erase_if(proof.lemmas,
                [&](const PredicateLemma& entry) { return !reached_.contains(entry.predicate); });
  for (const Definition& definition : abstraction_->transformation.definitions) {
    Terms parts;
    const auto add = [&](const Predicate& predicate, const Terms& args) {
      for (const Lemma* lemma : lemmas[predicate]) parts.push_back(lemma->said_of(args));
    };
    add(definition.head.predicate, definition.head.args);
    const auto erased = abstraction_->erased.find(definition.head.predicate);
    if (erased != abstraction_->erased.end() && erased->second != definition.head.predicate) {
      Terms basic = definition.head.args;
      std::erase_if(basic, [](const Term& argument) { return !argument.sort().is_basic(); });
      add(erased->second, basic);
    }
    const Lemma lemma = lift(definition, abstraction_->catalog, conjunction(parts));
    if (lemma.formula.is(Op::True)) continue;
    if (definition.of_sort) proof.add_fact(lemma.arguments[0], lemma.formula);
    if (!definition.of_sort) proof.lemmas.push_back({definition.atom.predicate, lemma});
  }
  return with_used_functions(proof, ranges);
}

std::vector<Atom> Encoding::lift_atoms(const std::vector<Atom>& atoms) const {
  if (!abstraction_) return atoms;
  PredicateMap<const Definition*> definitions;
  for (const Definition& definition : abstraction_->transformation.definitions) {
    if (!definition.of_sort) definitions.emplace(definition.head.predicate, &definition);
  }
  std::vector<Atom> lifted;
  for (const Atom& atom : atoms) {
    const auto found = definitions.find(atom.predicate);
    if (found != definitions.end())
      lifted.push_back(substitute(found->second->atom, bind(found->second->head.args, atom.args)));
  }
  return lifted;
}

}  // namespace catabs
