#include "transform/erasure.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/dependencies.h"
#include "chc/linear.h"
#include "chc/normalize.h"
#include "support/interrupt.h"
#include "support/name_pool.h"

namespace catabs {
namespace {

bool is_basic(const Term& term) { return term.sort().is_basic(); }

/// χ_wo on an atom. The arguments that remain may still hold datatype terms.
Atom erase(const Atom& atom, const PredicateMap<Predicate>& erased) {
  Atom kept{erased.at(atom.predicate), atom.args};
  std::erase_if(kept.args, [](const Term& argument) { return !is_basic(argument); });
  return kept;
}

/// Drops the constraints that do no more than give a value to one of `unknowns`.
void drop_trivial_constraints(Clause& clause, const TermSet& unknowns) {
  TermMap<std::size_t> uses = count_mentions(terms_of(clause));
  std::erase_if(clause.constraints, [&](const Term& constraint) {
    const Terms variables = variables_of({constraint});
    return std::any_of(variables.begin(), variables.end(), [&](const Term& variable) {
      return unknowns.contains(variable) && uses[variable] == 1 && solve_for(variable, constraint);
    });
  });
}

/// χ_wo on a clause. What a basic term says about datatypes becomes an unknown, which can only weaken the
/// body.
Clause erase(Clause clause, const PredicateMap<Predicate>& erased) {
  if (clause.head) clause.head = erase(*clause.head, erased);
  for (Atom& atom : clause.body) atom = erase(atom, erased);
  TermSet unknowns;
  Rewriter forget([&](const Term& term) {
    if (!is_basic(term) || std::all_of(term.args().begin(), term.args().end(), is_basic)) return term;
    return *unknowns.insert(fresh_variable("Erased", term.sort())).first;
  });
  clause = rewrite(clause, forget);
  if (unknowns.empty()) return clause;
  drop_trivial_constraints(clause, unknowns);
  return normalize(clause).value_or(clause);
}

/// χ_w&wo. An atom without datatype arguments needs no partner.
Clause pair_with_erasures(Clause clause, const PredicateMap<Predicate>& erased) {
  for (const Atom& atom : std::exchange(clause.body, {})) {
    clause.body.push_back(atom);
    if (!std::all_of(atom.args.begin(), atom.args.end(), is_basic))
      clause.body.push_back(erase(atom, erased));
  }
  return clause;
}

}  // namespace

Erasure add_erasure(const Problem& t_w, Variant variant) {
  if (variant == Variant::With) return {t_w};
  Erasure result{.clauses = {.properties = t_w.properties}};
  Problem& made = result.clauses;
  const bool both = variant == Variant::WithAndWithout;
  if (both) made.predicates = t_w.predicates;

  NamePool names;
  for (const Predicate& predicate : t_w.predicates) names.reserve(predicate.name());
  for (const Predicate& predicate : t_w.predicates) {
    std::vector<Sort> sorts = predicate.sorts();
    std::erase_if(sorts, [](Sort sort) { return !sort.is_basic(); });
    made.predicates.emplace_back(names.claim(predicate.name() + "_woADTs"), std::move(sorts));
    result.erased[predicate] = made.predicates.back();
  }
  if (both) {
    for (const Clause& clause : t_w.clauses)
      made.clauses.push_back(pair_with_erasures(clause, result.erased));
  }
  for (const Clause& clause : t_w.clauses) {
    poll_interrupt();
    if (!both || !clause.is_query()) made.clauses.push_back(erase(clause, result.erased));
  }
  if (both) drop_unreachable(made);
  declare_used_symbols(made);
  return result;
}

}  // namespace catabs
