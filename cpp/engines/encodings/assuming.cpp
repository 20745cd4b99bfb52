#include "engines/encodings/assuming.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/dependencies.h"
#include "engines/contracts/facts.h"
#include "engines/contracts/sieve.h"
#include "engines/invariants/invariants.h"
#include "evidence/origins.h"
#include "evidence/parts.h"

namespace catabs {
namespace {

constexpr std::size_t kMostParameterChoices = 16;

/// Whether a CHC solver takes it: it is linear, and has no function or quantifier.
bool is_plain_formula(const Term& formula) {
  return !any_subterm(formula, [](const Term& term) {
    if (term.is(Op::Mul)) return std::ranges::count(term.args(), false, &Term::is_ground) > 1;
    if (term.is(Op::Div) || term.is(Op::Mod) || term.is(Op::RealDiv)) return !term[1].is_ground();
    return term.is(Op::Apply) || term.is_quantifier();
  });
}

/// The ways to give the parameters values from among `values`.
std::vector<Substitution> parameter_choices(const Terms& parameters, const Terms& values) {
  std::vector<Substitution> choices(1);
  for (const Term& parameter : parameters) {
    for (const Substitution& choice : std::exchange(choices, {})) {
      for (const Term& value : values) {
        if (value.sort() != parameter.sort() || choices.size() == kMostParameterChoices) continue;
        choices.emplace_back(choice).emplace(parameter, value);
      }
    }
  }
  return choices;
}

/// What the lemmas of its atom say of the arguments `shown` of a definition.
Terms said_by_results(const Definition& definition, const Terms& shown,
                      const std::vector<const Lemma*>& lemmas, const Catalog& catalog,
                      const Origins& origins) {
  Rewriter by_results([&](const Term& term) {
    const auto found =
        term.is(Op::Apply) ? origins.of_function.find(term.symbol()) : origins.of_function.end();
    if (found == origins.of_function.end()) return term;
    const Origin& origin = found->second;
    for (const Atom& cata : definition.catas) {
      const auto input = [&](std::size_t position) { return cata.args[position]; };
      if (cata.predicate == origin.predicate && std::ranges::equal(origin.inputs, term.args(), {}, input))
        return cata.args[origin.result];
    }
    return term;
  });
  Terms values;
  for (const Atom& cata : definition.catas)
    std::ranges::move(catalog.find(cata.predicate)->parameters_of(cata), std::back_inserter(values));
  Terms parts;
  for (const Lemma* lemma : lemmas) {
    for (const Term& part : conjuncts(lemma->said_of(definition.atom.args))) {
      Terms parameters = lemma->parameters;
      std::erase_if(parameters, [&](const Term& parameter) { return !occurs_in(parameter, part); });
      for (const Substitution& choice : parameter_choices(parameters, variables_of(values))) {
        const Term said = by_results(substitute(part, choice));
        const auto is_shown = [&](const Term& variable) { return std::ranges::count(shown, variable) > 0; };
        if (is_plain_formula(said) && std::ranges::all_of(variables_of({said}), is_shown))
          parts.push_back(said);
      }
    }
  }
  return parts;
}

/// The way back for a proof that took lemmas of `known` for granted.
std::function<Proof(Proof)> resting_on(const Context& context, const Proof& known) {
  return [&context, known](const Proof& own) {
    Proof candidates = merge(known, own);
    propose_bridges(candidates);
    const Problem cone = cone_of(context.problem(), context.property());
    const std::unordered_set<Predicate> reached = reached_from(cone, queried_predicates(cone));
    Sieve sieve(cone, restricted_to(known, reached), restricted_to(candidates, reached),
                {Reach::Variables, smt::kOrdinary});
    return sieve.proof_of(context.property()).value_or(sieve.survivors());
  };
}

}  // namespace

Reduction source_with_lemmas(Context& context) {
  const Proof& known = context.known();
  Invariants plain;
  for (const PredicateLemma& entry : known.lemmas) {
    if (entry.lemma.parameters.empty() && is_plain_formula(entry.lemma.formula)) plain.push_back(entry);
  }
  if (plain.empty()) return {context.problem()};
  context.count("known lemmas used", plain.size());
  return {strengthen(context.problem(), plain), resting_on(context, known)};
}

void assume_known_lemmas(Context& context, Encoding& encoding) {
  const Proof& known = context.known();
  if (known.lemmas.empty()) return;
  const Abstraction& abstraction = *encoding.abstraction();
  const Origins origins(known);
  PredicateMap<std::vector<const Lemma*>> lemmas = by_predicate(known.lemmas);
  Invariants lowered;
  for (const Definition& definition : abstraction.transformation.definitions) {
    const auto erased = abstraction.erasure.erased.find(definition.head.predicate);
    if (definition.of_sort || erased == abstraction.erasure.erased.end()) continue;
    Terms shown = definition.head.args;
    std::erase_if(shown, [](const Term& argument) { return !argument.sort().is_basic(); });
    const Terms parts =
        said_by_results(definition, shown, lemmas[definition.atom.predicate], abstraction.catalog, origins);
    if (!parts.empty()) lowered.push_back({erased->second, {shown, {}, conjunction(parts)}});
  }
  if (lowered.empty()) return;
  context.count("known lemmas used", lowered.size());
  encoding.strengthen(strengthen(encoding.clauses(), lowered), resting_on(context, known));
}

void publish_invariants(Context& context, const Encoding& encoding,
                        const std::vector<PredicateLemma>& invariants) {
  constexpr Seconds kMoment{0.3};
  if (!invariants.empty()) within(kMoment, [&] { return context.publish(encoding.lift_model(invariants)); });
}

}  // namespace catabs
