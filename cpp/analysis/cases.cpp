#include "analysis/cases.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/linear.h"
#include "chc/simplify.h"
#include "support/interrupt.h"

namespace catabs {
namespace {

constexpr std::size_t kMostSplits = 2'000;

Case assign(Case given, const Term& local, const Term& value) {
  const Substitution binding{{local, value}};
  given.conditions = substitute(given.conditions, binding);
  given.values = substitute(given.values, binding);
  return given;
}

Terms locals_in(const Terms& terms, const Terms& locals) {
  const TermSet wanted(locals.begin(), locals.end());
  Terms found = variables_of(terms);
  std::erase_if(found, [&](const Term& variable) { return !wanted.contains(variable); });
  return found;
}

/// Simplifies, and forgets the locals that no longer occur. False if the conditions contradict each other.
bool tidy(Case& given) {
  Rewriter simplified = simplifier();
  given.conditions = conjuncts(simplified(conjunction(given.conditions)));
  given.values = simplified(given.values);
  Terms all = given.conditions;
  const TermSet holding(all.begin(), all.end());
  all.insert(all.end(), given.values.begin(), given.values.end());
  given.locals = locals_in(all, given.locals);
  return std::none_of(given.conditions.begin(), given.conditions.end(), [&](const Term& condition) {
    return condition.is(Op::False) || (condition.is(Op::Not) && holding.contains(condition[0]));
  });
}

/// Eliminates one local by a condition that mentions at most `most_locals` of them.
bool solve_one(Case& given, std::size_t most_locals) {
  for (auto condition = given.conditions.begin(); condition != given.conditions.end(); ++condition) {
    const Terms locals = locals_in({*condition}, given.locals);
    if (locals.size() > most_locals) continue;
    for (const Term& local : locals) {
      if (const Term value = solve_for(local, *condition)) {
        given.conditions.erase(condition);
        given = assign(std::move(given), local, value);
        return true;
      }
    }
  }
  return false;
}

/// Formulas whose disjunction is `formula`; none if it has no such form.
Terms alternatives(const Term& formula) {
  if (formula.is(Op::Or)) return formula.args();
  if (formula.is(Op::Implies)) return {conjunction(formula.args()), negation(formula[0])};
  if (formula.is(Op::Ite)) {
    return {conjunction({formula[0], formula[1]}), conjunction({negation(formula[0]), formula[2]})};
  }
  return {};
}

/// The values of `local` at which a comparison in `conditions` changes its truth, then their neighbours.
Terms boundary_values(const Term& local, const Terms& conditions) {
  Terms exact;
  for (const Term& term : subterms(conditions)) {
    const bool compares = term.is(Op::Eq) || term.is_inequality();
    if (!compares || term[0].sort() != local.sort() || !local.sort().is_numeric()) continue;
    LinearSum rest = linearize_difference(term[0], term[1]);
    const mpq_class factor = rest.coefficient(local);
    if (factor == 0) continue;
    std::erase_if(rest.parts, [&](const auto& part) { return part.first == local; });
    const mpq_class scale = local.sort().is_int() ? mpq_class(-sgn(factor)) : mpq_class(-1 / factor);
    rest.constant *= scale;
    for (auto& part : rest.parts) part.second *= scale;
    Term value = to_term(rest, local.sort());
    if (local.sort().is_int() && abs(factor) != 1) {
      value = make(Op::Div, {value, number(abs(factor), local.sort())});
    }
    if (!occurs_in(local, value) && std::find(exact.begin(), exact.end(), value) == exact.end()) {
      exact.push_back(value);
    }
  }
  Terms values = exact;
  for (const Term& value : exact) {
    for (Op op : {Op::Add, Op::Sub}) values.push_back(make(op, {value, number(1, local.sort())}));
  }
  if (const Term any = default_value(local.sort()); values.empty() && any) values.push_back(any);
  return values;
}

/// Cases that are nearer to having no locals. Clears `exact` if they may cover less.
std::vector<Case> split(const Case& given, bool& exact) {
  std::vector<Case> parts;
  for (std::size_t i = 0; i < given.conditions.size(); ++i) {
    if (locals_in({given.conditions[i]}, given.locals).empty()) continue;
    for (const Term& alternative : alternatives(given.conditions[i])) {
      parts.push_back(given);
      parts.back().conditions[i] = alternative;
    }
    if (!parts.empty()) return parts;
  }
  const auto flag = std::find_if(given.locals.begin(), given.locals.end(),
                                 [](const Term& local) { return local.sort().is_bool(); });
  if (flag != given.locals.end()) {
    return {assign(given, *flag, boolean(true)), assign(given, *flag, boolean(false))};
  }
  exact = false;
  for (const Term& value : boundary_values(given.locals[0], given.conditions)) {
    parts.push_back(assign(given, given.locals[0], value));
  }
  return parts;
}

}  // namespace

std::optional<Case> solve_locals(Case given) {
  // Conditions with one local come first, so that values flow from inputs to results as they were written.
  do {
    poll_interrupt();
    if (!tidy(given)) return std::nullopt;
  } while (solve_one(given, 1) || solve_one(given, given.locals.size()));
  return given;
}

ExplicitCases make_explicit(const std::vector<Case>& cases) {
  ExplicitCases found;
  std::vector<Case> pending(cases.rbegin(), cases.rend());
  for (std::size_t splits = 0; !pending.empty() && splits < kMostSplits;) {
    std::optional<Case> next = solve_locals(std::move(pending.back()));
    pending.pop_back();
    if (!next) continue;
    if (next->locals.empty()) {
      found.cases.push_back(std::move(*next));
      continue;
    }
    const std::vector<Case> parts = split(*next, found.exact);
    pending.insert(pending.end(), parts.rbegin(), parts.rend());
    splits += parts.size();
  }
  if (!pending.empty()) found.exact = false;
  return found;
}

Term merged_value(const std::vector<Case>& cases, std::size_t result) {
  Term value = cases.back().values[result];
  const bool uniform =
      std::all_of(cases.begin(), cases.end(), [&](const Case& each) { return each.values[result] == value; });
  if (uniform) return value;
  if (value.sort().is_bool()) {
    Terms ways;
    for (const Case& each : cases) {
      ways.push_back(conjunction({conjunction(each.conditions), each.values[result]}));
    }
    return simplify(disjunction(ways));
  }
  for (auto each = cases.rbegin(); each != cases.rend(); ++each) {
    if (each->values[result] != value)
      value = ite(conjunction(each->conditions), each->values[result], value);
  }
  return simplify(value);
}

}  // namespace catabs
