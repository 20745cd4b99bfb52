#include "engines/induction/theory.h"

#include "analysis/functions/closed_forms.h"
#include "chc/build.h"
#include "chc/simplify.h"
#include "engines/induction/matching.h"
#include "support/interrupt.h"

namespace catabs::induction {

namespace {

/// No goal keeps such a term for a rule to match.
bool is_opened_by_cases(const Term& term) { return term.is(Op::Ite) || term.is(Op::Field); }

/// Whether the terms are f(f(A, B), C) and f(A, f(B, C)).
bool regroups(const Term& left, const Term& right) {
  const Sort sort = left.sort();
  if (left.symbol().sorts() != std::vector{sort, sort}) return false;
  const Terms parts = variables_of({left});
  const Term law = associativity_of(left.symbol());
  return sorts_of(parts) == std::vector(3, sort) &&
         substitute(law, bind(variables_of({law}), parts)) == equal(left, right);
}

}  // namespace

Term associativity_of(const Symbol& function) {
  const Terms x = fresh_variables("X", std::vector(3, function.result()));
  return equal(call(function, {call(function, {x[0], x[1]}), x[2]}),
               call(function, {x[0], call(function, {x[1], x[2]})}));
}

Theory::Theory(const std::vector<RecursiveFunction>& functions) : order_(functions), tidy_(simplifier()) {
  for (const RecursiveFunction& function : functions) functions_.emplace(function.symbol, function);
}

std::size_t Theory::add(Theorem theorem) {
  const std::size_t index = theorems_.size();
  for (TheoremUse& instance : theorem.instances) {
    if (instance.theorem == kHypothesis) instance.theorem = index;
  }
  const auto is_here = [&](const Term& application) { return functions_.contains(application.symbol()); };
  if (!theorem.clause && std::ranges::all_of(calls_in({theorem.formula}), is_here) &&
      !any_subterm(theorem.formula, &Term::is_quantifier)) {
    bool rewrites = false;
    for (const auto& [left, right] : replacements_by(theorem.formula)) {
      if (!left.is(Op::Apply) || variables_of({left}).size() < theorem.variables.size() ||
          any_subterm(left, is_opened_by_cases))
        continue;
      rewrites_[left.symbol()].push_back({index, left, right});
      rewrites = true;
      if (regroups(left, right)) associative_.insert(left.symbol());
    }
    if (!rewrites) implications_.push_back({index, triggers_of(theorem.formula)});
  }
  theorems_.push_back(std::move(theorem));
  return index;
}

void Theory::allow(std::size_t steps) {
  steps_left_ = steps;
  tidy_ = simplifier();  // Its memory would grow without end.
}

void Theory::spend(std::size_t steps) {
  constexpr std::size_t kStepsBetweenPolls = 256;
  if (steps > steps_left_ % kStepsBetweenPolls) poll_interrupt();
  if (steps > steps_left_) throw OutOfSteps();
  steps_left_ -= steps;
}

std::vector<std::pair<Term, Term>> replacements_by(const Term& literal) {
  if (literal.is(Op::Not)) {
    const Term& atom = literal[0];
    if (atom.is(Op::Eq) && is_two_valued(atom[1].sort()) && atom[1].is_value()) {
      return {{atom[0], construct(atom[1].sort(), 1 - atom[1].constructor())}};
    }
    return {{atom, boolean(false)}};
  }
  if (!literal.is(Op::Eq)) return {{literal, boolean(true)}};
  if (!literal[0].sort().is_int()) return {{literal[0], literal[1]}, {literal[1], literal[0]}};
  std::vector<std::pair<Term, Term>> found;
  const LinearSum total = linearize_difference(literal[0], literal[1]);
  for (const auto& [part, factor] : total.parts) {
    if (abs(factor) != 1) continue;
    LinearSum rest{{}, -total.constant * factor};
    for (const auto& [other, weight] : total.parts) {
      if (other != part) rest.parts.emplace_back(other, -weight * factor);
    }
    found.emplace_back(part, written_out(rest));
  }
  return found;
}

Term written_out(const LinearSum& total) {
  Terms parts;
  for (const auto& [part, factor] : total.parts) {
    parts.push_back(factor == 1 ? part : make(Op::Mul, {integer(factor.get_num()), part}));
  }
  parts.push_back(integer(total.constant.get_num()));
  return sum(parts);
}

}  // namespace catabs::induction
