#include "solve/projection.h"

#include <algorithm>

#include "chc/binders.h"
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

/// Adds what an equation with a `store` says of the cell that is stored, which may define a local variable.
Terms with_stored_cells(Terms parts, const TermSet& locals) {
  for (const Term& part : Terms(parts)) {
    for (std::size_t side = 0; side < 2 && part.is(Op::Eq); ++side) {
      const Term& stored = part[side];
      if (stored.is(Op::Store) && !among(locals, {stored[2]}).empty() &&
          among(locals, {part[1 - side], stored[1]}).empty())
        parts.push_back(equal(stored[2], make(Op::Select, {part[1 - side], stored[1]})));
    }
  }
  return parts;
}

/// The conjuncts, without the local variables that equations define.
Terms solved(const Term& formula, const TermSet& locals) {
  const Terms kept = among(locals, {formula}, false);
  Clause clause{Atom{Predicate("kept", sorts_of(kept)), kept}, {formula}};
  for (std::size_t before = 0, now = locals.size() + 1; now != before && now > 0;) {
    clause.constraints = with_patterns_opened(conjuncts(simplify(conjunction(clause.constraints))), locals);
    clause.constraints = with_stored_cells(std::move(clause.constraints), locals);
    clause = eliminate_local_variables(clause);
    before = std::exchange(now, among(locals, clause.constraints).size());
  }
  return clause.constraints;
}

}  // namespace

Term Projection::without(const Terms& variables, const Term& formula, unsigned splits) {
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
    const Terms bound = among(locals, group);
    Term result = eliminated(with_fresh_binders(quantify(Op::Exists, bound, conjunction(group))));
    if (splits > 0 && any_subterm(result, &Term::is_quantifier)) {
      if (Term split = by_cases(bound, group, splits - 1)) result = std::move(split);
    }
    projected.push_back(std::move(result));
  }
  return simplify(conjunction(projected));
}

/// Each case of the first disjunction may have equations of its own. Null if a quantifier stays even so.
Term Projection::by_cases(const Terms& variables, Terms parts, unsigned splits) {
  constexpr std::size_t kMostCases = 8;
  const auto choice = std::ranges::find(parts, Op::Or, &Term::op);
  if (choice == parts.end() || choice->args().size() > kMostCases || Clock::now() > deadline_) return {};
  Terms cases = choice->args();
  for (Term& each : cases) {
    *choice = each;
    each = without(variables, conjunction(parts), splits);
    if (any_subterm(each, &Term::is_quantifier)) return {};
  }
  return disjunction(cases);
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
