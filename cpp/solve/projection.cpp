#include "solve/projection.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/normalize.h"
#include "chc/simplify.h"
#include "smt/solver.h"
#include "smt/watchdog.h"
#include "support/components.h"

namespace catabs::solve {
namespace {

Terms among(const TermSet& set, const Terms& terms, bool wanted = true) {
  Terms variables = variables_of(terms);
  std::erase_if(variables, [&](const Term& variable) { return set.contains(variable) != wanted; });
  return variables;
}

/// Turns each equation between a constructor term with local variables and another term into one for each
/// field.
Terms with_patterns_opened(Terms pending, const TermSet& locals) {
  Terms parts;
  for (std::size_t next = 0; next < pending.size(); ++next) {
    const Term part = pending[next];
    const auto is_pattern = [&](const Term& side) {
      return side.is(Op::Construct) && !among(locals, {side}).empty();
    };
    if (!part.is(Op::Eq) || std::ranges::none_of(part.args(), is_pattern)) {
      parts.push_back(part);
      continue;
    }
    const Term& pattern = part[is_pattern(part[0]) ? 0 : 1];
    const Term& value = part[is_pattern(part[0]) ? 1 : 0];
    if (value.is_variable() && locals.contains(value) && !occurs_in(value, pattern)) {
      parts.push_back(part);
      continue;
    }
    parts.push_back(is_constructor(value, pattern.constructor()));
    for (std::size_t f = 0; f < pattern.args().size(); ++f)
      pending.push_back(simplify(equal(pattern[f], select_field(value, pattern.constructor(), f))));
  }
  return parts;
}

/// The conjuncts, without the local variables that equations define.
Terms solved(const Term& formula, const TermSet& locals) {
  const Terms kept = among(locals, {formula}, false);
  Clause clause{Atom{Predicate("kept", sorts_of(kept)), kept}, {formula}};
  for (std::size_t before = 0, now = locals.size() + 1; now != before && now > 0;) {
    clause.constraints = with_patterns_opened(conjuncts(simplify(conjunction(clause.constraints))), locals);
    clause = eliminate_local_variables(clause);
    before = std::exchange(now, among(locals, clause.constraints).size());
  }
  return clause.constraints;
}

}  // namespace

Term Projection::without(const Terms& variables, const Term& formula) {
  if (variables.empty()) return eliminated(formula);
  const TermSet locals(variables.begin(), variables.end());
  const Terms parts = solved(formula, locals);
  // Parts that share no local variable get a quantifier each, which may then go.
  TermMap<Terms> neighbours;
  for (const Term& part : parts) {
    for (const Term& variable : among(locals, {part})) {
      neighbours[part].push_back(variable);
      neighbours[variable].push_back(part);
    }
  }
  const TermSet is_part(parts.begin(), parts.end());
  Terms projected;
  for (Terms group : strong_components(parts, [&](const Term& node) { return neighbours[node]; })) {
    std::erase_if(group, [&](const Term& node) { return !is_part.contains(node); });
    const Substitution fresh = renaming(among(locals, group));
    const Terms bound = substitute(among(locals, group), fresh);
    projected.push_back(eliminated(quantify(Op::Exists, bound, substitute(conjunction(group), fresh))));
  }
  return simplify(conjunction(projected));
}

Term Projection::eliminated(const Term& formula) {
  constexpr Seconds kLongestTry{0.25};
  const Seconds left = deadline_ - Clock::now();
  if (left <= Seconds(0) || !any_subterm(formula, &Term::is_quantifier)) return formula;
  const Term result = within(std::min(left, kLongestTry), [&] {
    Term found;
    smt::with_watchdog([&] { found = smt::eliminate_quantifiers(formula); });
    return found;
  });
  return result ? result : formula;
}

}  // namespace catabs::solve
