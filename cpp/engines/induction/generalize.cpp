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

bool guards_selector(const Term& literal, const Terms& literals) {
  return literal.is(Op::Is) && any_subterm(conjunction(literals), [&](const Term& part) {
           return part.is(Op::Field) && part[0] == literal[0];
         });
}

class Generalizer {
 public:
  Generalizer(Theory& theory, Tester& tester) : theory_(theory), tester_(tester) {}

  /// The largest literal goes first, since the premises may contradict each other. Then the latest: they are
  /// hypotheses that have done their work.
  Conjecture drop_premises(Conjecture conjecture) {
    Terms& literals = conjecture.literals;
    Terms order(literals.rbegin(), literals.rend());
    const auto largest =
        std::ranges::max_element(order, {}, [](const Term& literal) { return tree_size({literal}); });
    if (largest != order.end()) std::rotate(order.begin(), largest, largest + 1);
    for (const Term& literal : order) {
      // Tests see only one of the things that a selector may do without its tester.
      if (literals.size() == 1 || guards_selector(literal, literals)) continue;
      Terms fewer = literals;
      std::erase(fewer, literal);
      if (seems_contradictory(fewer)) literals = std::move(fewer);
    }
    const Terms kept = literals;
    const bool has_idle_tester = std::ranges::any_of(order, [&](const Term& literal) {
      return guards_selector(literal, order) && !guards_selector(literal, kept) &&
             std::ranges::count(kept, literal) > 0;
    });
    return has_idle_tester ? drop_premises(std::move(conjecture)) : conjecture;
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
      if (!bound.is(Op::Le) || !bound[1].is(Op::Number) || bound[0].is_variable() ||
          !bound[1].sort().is_int())
        continue;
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

bool generalize(const Terms& literals, Theory& theory, Tester& tester,
                const std::function<bool(const Conjecture&)>& prove) {
  Generalizer step(theory, tester);
  const Conjecture whole{solve_patterns(literals)};
  const Conjecture lean = step.sharpen_bounds(step.drop_premises(whole));
  // Those in which no subterm became a variable wait for the others.
  std::vector<Conjecture> waiting;
  const auto offer = [&](Conjecture conjecture) {
    if (!conjecture.origins.empty()) return prove(conjecture);
    waiting.push_back(std::move(conjecture));
    return false;
  };
  if (offer(step.abstract_subterms(step.cancel_contexts(lean)))) return true;
  if (const std::optional<Conjecture> used = step.use_equation_backwards(whole); used && offer(*used))
    return true;
  if (lean.literals != whole.literals) {
    const Conjecture abstract = step.abstract_subterms(whole);
    if (!abstract.origins.empty() && offer(step.cancel_contexts(step.drop_premises(abstract)))) return true;
  }
  waiting.push_back(lean);
  return std::ranges::any_of(waiting, prove);
}

}  // namespace catabs::induction
