#include "front/prolog/negation/conjunction.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/linear.h"
#include "chc/simplify.h"
#include "support/interrupt.h"

namespace catabs::complement {
namespace {

void rewrite_goals(Conjunction& goals, Rewriter rewriter) {
  for (Atom& atom : goals.atoms) atom = rewrite(atom, rewriter);
  goals.constraints = rewriter(goals.constraints);
  goals.wanted = rewriter(goals.wanted);
}

}  // namespace

Terms terms_of(const Conjunction& goals) {
  Terms terms;
  for (const Atom& atom : goals.atoms) terms.insert(terms.end(), atom.args.begin(), atom.args.end());
  terms.insert(terms.end(), goals.constraints.begin(), goals.constraints.end());
  terms.insert(terms.end(), goals.wanted.begin(), goals.wanted.end());
  return terms;
}

Term UnboundVariables::fresh(const std::string& name, Sort sort) {
  return *unbound_.insert(fresh_variable(name, sort)).first;
}

Clause UnboundVariables::fresh_copy_of(const Clause& clause) {
  Clause copy = rename_apart(clause);
  for (const Term& variable : variables_of(copy)) unbound_.insert(variable);
  return copy;
}

bool UnboundVariables::is_known(const Term& term) const {
  return !any_subterm(term, [&](const Term& part) { return unbound_.contains(part); });
}

Terms UnboundVariables::within(const Terms& terms) const {
  Terms variables = variables_of(terms);
  std::erase_if(variables, [&](const Term& variable) { return !unbound_.contains(variable); });
  return variables;
}

bool UnboundVariables::take_apart(const Term& constraint, Terms& pending, Terms& guards) const {
  for (std::size_t side = 0; side < 2 && constraint.is(Op::Eq); ++side) {
    const Term& value = constraint[side];
    const Term& pattern = constraint[1 - side];
    if (!pattern.is(Op::Construct) || !is_known(value)) continue;
    guards.push_back(simplify(is_constructor(value, pattern.constructor())));
    for (std::size_t i = 0; i < pattern.args().size(); ++i)
      pending.push_back(simplify(equal(select_field(value, pattern.constructor(), i), pattern[i])));
    return true;
  }
  return false;
}

Substitution UnboundVariables::solution_of(const Term& constraint) const {
  const Terms variables = within({constraint});
  for (const Term& variable : variables) {
    const bool is_side = constraint.is(Op::Eq) && std::ranges::count(constraint.args(), variable) > 0;
    if (!is_side && variables.size() > 1) continue;
    if (const Term value = solve_for(variable, constraint)) return {{variable, value}};
  }
  return {};
}

void UnboundVariables::settle(Conjunction& goals, Terms& guards) const {
  for (;;) {
    poll_interrupt();
    Terms pending = conjuncts(simplify(conjunction(std::exchange(goals.constraints, {}))));
    for (std::size_t i = 0; i < pending.size(); ++i) {
      const Term constraint = pending[i];
      if (!take_apart(constraint, pending, guards))
        (is_known(constraint) ? guards : goals.constraints).push_back(constraint);
    }
    // A part of an input goes before a term that rebuilds it, so that recursion is seen to descend.
    Substitution solution;
    int best = 0;
    for (const Term& constraint : goals.constraints) {
      Substitution own = solution_of(constraint);
      if (own.empty()) continue;
      const Term& value = own.begin()->second;
      const int merit = !is_known(value) ? 1 : value.is(Op::Construct) ? 2 : 3;
      if (merit <= best) continue;
      best = merit;
      solution = std::move(own);
    }
    if (solution.empty()) return;
    std::erase_if(goals.constraints,
                  [&](const Term& constraint) { return solution_of(constraint) == solution; });
    rewrite_goals(goals, substituter(solution));
  }
}

Conjunction UnboundVariables::generalize(const Conjunction& goals, Terms& parameters,
                                         Terms& arguments) const {
  // Numbers stay in constraints, which they keep linear.
  const std::function<Term(const Term&, bool)> general = [&](const Term& term, bool keeps_values) {
    poll_interrupt();
    if (unbound_.contains(term) || (keeps_values && term.is_value())) return term;
    if (is_known(term)) {
      arguments.push_back(term);
      return parameters.emplace_back(fresh_variable(term.is_variable() ? term.name() : "X", term.sort()));
    }
    Terms args;
    args.reserve(term.args().size());
    for (const Term& arg : term.args()) args.push_back(general(arg, keeps_values || !term.is(Op::Construct)));
    return term.with_args(std::move(args));
  };
  Conjunction result = goals;
  for (Atom& atom : result.atoms) {
    for (Term& arg : atom.args) arg = general(arg, false);
  }
  for (Term& constraint : result.constraints) constraint = general(constraint, true);
  return result;
}

bool UnboundVariables::are_variants(const Conjunction& one, const Conjunction& other) const {
  if (!std::ranges::equal(one.atoms, other.atoms, {}, &Atom::predicate, &Atom::predicate) ||
      one.wanted.size() != other.wanted.size()) {
    return false;
  }
  const Terms own = variables_of(terms_of(one));
  const Terms others = variables_of(terms_of(other));
  const auto are_alike = [&](const Term& a, const Term& b) {
    return a.sort() == b.sort() && unbound_.contains(a) == unbound_.contains(b);
  };
  return std::ranges::equal(own, others, are_alike) &&
         substitute(terms_of(one), bind(own, others)) == terms_of(other);
}

}  // namespace catabs::complement
