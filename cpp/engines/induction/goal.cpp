#include "engines/induction/goal.h"

#include <algorithm>

#include "chc/build.h"

namespace catabs::induction {
namespace {

constexpr int kMostPasses = 8;

void add_literals(const Term& formula, Terms& literals) {
  if (formula.is(Op::And)) {
    for (const Term& part : formula.args()) add_literals(part, literals);
  } else if (formula.is(Op::Not) && formula[0].is(Op::Or)) {
    for (const Term& part : formula[0].args()) add_literals(negation(part), literals);
  } else if (!formula.is(Op::True)) {
    literals.push_back(formula);
  }
}

/// `sum =< n` with `sum > n - 1` becomes an equation.
void join_bounds(Terms& literals) {
  for (Term& upper : literals) {
    if (!upper.is(Op::Le) || !upper[1].is(Op::Number) || !upper[1].sort().is_int()) continue;
    const Term lower = negation(make(Op::Le, {upper[0], number(upper[1].number() - 1, upper[1].sort())}));
    if (std::count(literals.begin(), literals.end(), lower) > 0) upper = equal(upper[0], upper[1]);
  }
}

bool eliminate_variable(Goal& goal) {
  for (auto literal = goal.literals.begin(); literal != goal.literals.end(); ++literal) {
    for (const auto& [variable, value] : replacements_by(*literal)) {
      if (!variable.is_variable() || occurs_in(variable, value)) continue;
      goal.literals.erase(literal);
      goal.replace(variable, value);
      return true;
    }
  }
  return false;
}

bool is_connective(const Term& term) {
  return term.is(Op::And) || term.is(Op::Or) || term.is(Op::Not) ||
         (term.is(Op::Eq) && term[0].sort().is_bool());
}

}  // namespace

Term first_subject(const Term& term) {
  return is_connective(term) || term.is(Op::Ite) || term.is(Op::Is) ? first_subject(term[0]) : term;
}

void Goal::replace(const Term& variable, const Term& value) {
  const Substitution substitution{{variable, value}};
  Rewriter apply = substituter(substitution);
  literals = apply(literals);
  values = apply(values);
  focus = apply(focus);
}

bool simplify_goal(Goal& goal, Theory& theory, Hints& hints) {
  Terms given = std::exchange(goal.literals, {});
  for (const Term& formula : given) add_literals(formula, goal.literals);
  // Each pass uses the literals that it has met, so the passes go to and fro.
  for (int pass = 0, quiet = 0; pass < kMostPasses && quiet < 2; ++pass) {
    join_bounds(goal.literals);
    for (; eliminate_variable(goal); quiet = 0) theory.spend(goal.literals.size() + 1);
    const bool backwards = pass % 2 == 0;
    given = std::exchange(goal.literals, {});
    Normalizer normalize(theory, hints);
    for (std::size_t i = 0; i < given.size(); ++i) {
      Terms parts;
      add_literals(normalize(given[backwards ? given.size() - 1 - i : i]), parts);
      if (std::count(parts.begin(), parts.end(), boolean(false)) > 0) return false;
      for (const Term& part : parts) normalize.assume(part);
      goal.literals.insert(backwards ? goal.literals.begin() : goal.literals.end(), parts.begin(),
                           parts.end());
    }
    quiet = goal.literals != given ? 0 : quiet + (given.size() > 1 ? 1 : 2);
  }
  return true;
}

Term find_blocking(const Terms& literals) {
  const Terms parts = subterms(literals);
  const auto choice = std::find_if(parts.rbegin(), parts.rend(), [](const Term& part) {
    return part.is(Op::Ite) && part.sort().is_datatype();
  });
  if (choice != parts.rend()) return first_subject(*choice);
  for (const Term& part : parts) {
    if ((part.is(Op::Is) || part.is(Op::Field)) && !part[0].is(Op::Construct)) return part[0];
  }
  return {};
}

Term find_branching(const Terms& literals) {
  const Terms parts = subterms(literals);
  // Outer conditions go first, since they spare the cases of the branch that is not taken.
  const auto choice =
      std::find_if(parts.rbegin(), parts.rend(), [](const Term& part) { return part.is(Op::Ite); });
  if (choice != parts.rend()) return first_subject(*choice);
  if (Term subject = find_blocking(literals)) return subject;
  for (const Term& literal : literals) {
    const Term& atom = literal.is(Op::Not) ? literal[0] : literal;
    const bool is_equation =
        atom.is(Op::Eq) && atom[0].is(Op::Apply) && (atom[1].is(Op::Apply) || atom == literal);
    if (is_connective(atom) && !is_equation) return first_subject(atom);
  }
  return {};
}

}  // namespace catabs::induction
