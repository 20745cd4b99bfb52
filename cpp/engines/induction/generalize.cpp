#include "engines/induction/generalize.h"

#include <algorithm>

#include "analysis/functions/patterns.h"
#include "chc/build.h"

namespace catabs::induction {
namespace {

constexpr std::size_t kStepsPerTest = 40;
constexpr std::size_t kStepsPerPassedTest = 400;

Terms with_replaced(const Terms& terms, const Term& part, const Term& replacement) {
  return Rewriter([&](const Term& term) { return term == part ? replacement : term; })(terms);
}

class Generalizer {
 public:
  Generalizer(Theory& theory, Tester& tester) : theory_(theory), tester_(tester) {}

  /// The latest literals go first: they are hypotheses that have done their work.
  Conjecture drop_premises(Conjecture conjecture) {
    for (std::size_t i = conjecture.literals.size(); i-- > 0 && conjecture.literals.size() > 1;) {
      // Tests cannot see what a selector does without its tester.
      if (conjecture.literals[i].is(Op::Is)) continue;
      Terms fewer = conjecture.literals;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
      if (seems_contradictory(fewer)) conjecture.literals = std::move(fewer);
    }
    return conjecture;
  }

  Conjecture abstract_subterms(Conjecture conjecture) {
    Terms parts = subterms(conjecture.literals);
    for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
      const bool is_compound = part->is(Op::Apply) || (part->is(Op::Construct) && !part->args().empty());
      if (!is_compound || part->sort().is_bool()) continue;
      const Term variable = fresh_variable("G", part->sort());
      Terms literals = with_replaced(conjecture.literals, *part, variable);
      if (literals != conjecture.literals && adopt(conjecture, std::move(literals))) {
        conjecture.origins.emplace(variable, *part);
      }
    }
    return conjecture;
  }

  /// From "the sum is at most n" to "it is n", which makes a better hypothesis.
  Conjecture sharpen_bounds(Conjecture conjecture) {
    for (std::size_t i = 0; i < conjecture.literals.size(); ++i) {
      const bool is_upper = conjecture.literals[i].is(Op::Le);
      const Term bound = is_upper ? conjecture.literals[i] : negation(conjecture.literals[i]);
      if (!bound.is(Op::Le) || !bound[1].is(Op::Number) || bound[0].is_variable()) continue;
      Terms literals = conjecture.literals;
      literals[i] =
          negation(equal(bound[0], number(bound[1].number() + (is_upper ? 1 : 0), bound[1].sort())));
      if (seems_contradictory(literals)) conjecture.literals = std::move(literals);
    }
    return conjecture;
  }

  /// Uses an equation against the order of rewriting and drops it, if that lets a subterm become a variable.
  std::optional<Conjecture> use_equation_backwards(const Conjecture& conjecture) {
    for (std::size_t i = conjecture.literals.size(); i-- > 0;) {
      if (!conjecture.literals[i].is(Op::Eq)) continue;
      Terms others = conjecture.literals;
      others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
      for (const auto& [from, to] : replacements_by(conjecture.literals[i])) {
        Conjecture used = conjecture;
        Terms literals = with_replaced(others, from, to);
        if (!from.is(Op::Apply) || literals == others || !adopt(used, std::move(literals))) continue;
        used = abstract_subterms(drop_premises(std::move(used)));
        if (!used.origins.empty()) return used;
      }
    }
    return {};
  }

  /// From f(a, b) != f(a, c) to b != c.
  Conjecture cancel_contexts(Conjecture conjecture) {
    for (std::size_t i = 0; i < conjecture.literals.size(); ++i) {
      const Term literal = conjecture.literals[i];
      if (!literal.is(Op::Not) || !literal[0].is(Op::Eq)) continue;
      const Term& left = literal[0][0];
      const Term& right = literal[0][1];
      if (!left.is(Op::Apply) || !right.is(Op::Apply) || left.symbol() != right.symbol()) continue;
      Terms differences;
      for (std::size_t arg = 0; arg < left.args().size(); ++arg) {
        if (left[arg] != right[arg]) differences.push_back(negation(equal(left[arg], right[arg])));
      }
      Terms literals = conjecture.literals;
      literals[i] = disjunction(differences);
      if (differences.size() == 1 && adopt(conjecture, std::move(literals)))
        return cancel_contexts(conjecture);
    }
    return conjecture;
  }

 private:
  bool seems_contradictory(const Terms& literals) {
    const auto [entry, is_new] = verdicts_.try_emplace(conjunction(literals));
    if (is_new) {
      entry->second = !tester_.can_hold(entry->first);
      theory_.spend(entry->second ? kStepsPerPassedTest : kStepsPerTest);
    }
    return entry->second;
  }

  bool adopt(Conjecture& conjecture, Terms literals) {
    if (!seems_contradictory(literals)) return false;
    // Solving for a new variable makes the tests sharper.
    Goal goal{std::move(literals)};
    Hints hints = conjecture.hints;
    if (!simplify_goal(goal, theory_, hints) || !seems_contradictory(goal.literals)) return false;
    conjecture.literals = std::move(goal.literals);
    conjecture.hints = std::move(hints);
    return true;
  }

  Theory& theory_;
  Tester& tester_;
  TermMap<bool> verdicts_;
};

}  // namespace

std::vector<Conjecture> generalize(const Terms& literals, Theory& theory, Tester& tester) {
  Generalizer step(theory, tester);
  const Conjecture whole{solve_patterns(literals)};
  const Conjecture lean = step.sharpen_bounds(step.drop_premises(whole));
  std::vector<Conjecture> found{step.abstract_subterms(step.cancel_contexts(lean))};
  if (lean.literals != whole.literals) {
    const Conjecture abstract = step.abstract_subterms(whole);
    if (!abstract.origins.empty()) {
      const Conjecture both = step.cancel_contexts(step.drop_premises(abstract));
      found.insert(found[0].origins.empty() ? found.begin() : found.end(), both);
    }
  }
  if (std::optional<Conjecture> used = step.use_equation_backwards(whole)) {
    found.insert(found[0].origins.empty() ? found.begin() : found.end(), std::move(*used));
  }
  found.push_back(lean);
  return found;
}

}  // namespace catabs::induction
