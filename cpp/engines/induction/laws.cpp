#include "engines/induction/laws.h"

#include <algorithm>
#include <bitset>

#include "analysis/functions/closed_forms.h"
#include "chc/build.h"
#include "engines/induction/term_bank.h"
#include "evidence/parts.h"

// Terms over the variables of the target are enumerated, and each condition is known by the set of tests in
// which it holds. A law is then an inclusion between such sets.
namespace catabs::induction {
namespace {

constexpr std::size_t kLawTests = 128;
constexpr std::size_t kLargestSide = 7;
constexpr std::size_t kLargestCondition = 5;
constexpr std::size_t kMostConditions = 160;
constexpr std::size_t kMostRules = 3;
/// A rule must explain so many tests in which no container is empty.
constexpr std::size_t kLeastSupport = 4;

using TestSet = std::bitset<kLawTests>;

struct Condition {
  Term formula;
  TestSet holds;
  std::size_t size = 0;
};

Condition both(const Condition& left, const Condition& right) {
  return {conjunction({left.formula, right.formula}), left.holds & right.holds, left.size + right.size};
}

template <class Test>
TestSet tests_where(Test test) {
  TestSet found;
  for (std::size_t i = 0; i < kLawTests; ++i) found[i] = test(i);
  return found;
}

/// The target as a formula, if it has two values; else null.
Term as_formula(const Term& target) {
  if (is_two_valued(target.sort())) return equal(target, construct(target.sort(), 1));
  return target.sort().is_bool() ? target : Term();
}

/// Tests in which the target has a value. Those in which a formula holds are as many as the others, if
/// possible.
std::vector<TermBank::Column> telling_tests(const Term& target, const Terms& variables, Tester& tester) {
  constexpr std::size_t kDraws = 12 * kLawTests;
  const Term formula = as_formula(target);
  const Interpreter::Program program = tester.interpreter().compile(formula ? formula : target, variables);
  std::vector<TermBank::Column> tests;
  std::array<std::size_t, 2> taken{};
  for (std::size_t draw = 0, undefined = 0; tests.size() < kLawTests && undefined < kLawTests; ++draw) {
    TermBank::Column test = tester.sample(variables, 30 + draw % 80);
    const Value value = tester.interpreter().run(program, test);
    if (value == kUndefined)
      ++undefined;
    else if (!formula || draw > kDraws || ++taken.at(value) <= kLawTests / 2)
      tests.push_back(std::move(test));
  }
  return tests;
}

/// Whether the term composes functions as the target does.
bool repeats(const Term& term, const Term& target) {
  if (target.is_variable() || target.is(Op::Construct)) return true;
  if (!target.is(Op::Apply) || !term.is(Op::Apply)) return term == target;
  return term.symbol() == target.symbol() && std::ranges::equal(term.args(), target.args(), repeats);
}

/// A law is of no use if it restates the target, or runs the function in question on made-up arguments.
bool is_no_simpler(const Term& term, const Term& target, const Term& innermost) {
  if (!term.is(Op::Apply)) return false;
  const auto is_made_up = [](const Term& arg) {
    return arg.is(Op::Add) || arg.is(Op::Number) || (arg.is_value() && !arg.args().empty());
  };
  const bool joins = term.symbol().sorts() == std::vector{term.sort(), term.sort()};
  return repeats(term, target.is(Op::Is) ? target[0] : target) ||
         std::ranges::any_of(term.args(), is_made_up) ||
         (term.symbol() == innermost.symbol() && term != innermost && !joins);
}

class LawFinder {
 public:
  LawFinder(const Term& target, TermBank& bank, Tester& tester)
      : target_(target), bank_(bank), tester_(tester) {}

  Terms run() {
    const Term formula = as_formula(target_);
    const TermBank::Column values = bank_.values_of(target_);
    for (std::size_t size = 1; size <= (formula ? kLargestCondition + 1 : kLargestSide); ++size) {
      if (size > 1) bank_.grow();
      for (const TermBank::Entry* entry : bank_.entries()) {
        const bool agrees =
            entry->size == size && entry->term.sort() == target_.sort() && entry->values == values;
        if (agrees && passes(equal(target_, entry->term))) return {equal(target_, entry->term)};
      }
    }
    // What observes a mere view of a value, such as its list of items, has no cases of its own.
    const Terms calls = calls_in({target_});
    if (calls.size() > 1 && calls[0].args().size() == 1 && calls[0].sort() != calls[0][0].sort()) return {};
    collect_conditions();
    if (!formula) return conditional_equations(values);
    const TermBank::Column truths = bank_.values_of(formula);
    const Condition yes{formula, tests_where([&](std::size_t i) { return truths[i] == 1; })};
    const Condition no{negation(formula), ~yes.holds};
    if (const Term meaning = as_conjunction(yes)) return {equal(formula, meaning)};
    if (const Term meaning = as_conjunction(no)) return {equal(formula, negation(meaning))};
    Terms laws = cover({yes});
    for (const Term& law : cover({no})) laws.push_back(law);
    return laws;
  }

 private:
  bool passes(const Term& law) {
    return !tester_.can_hold(law.is(Op::Implies) ? conjunction({law[0], negation(law[1])}) : negation(law));
  }

  void offer(const Term& formula, std::size_t size) {
    if (size > kLargestCondition + 1 || conditions_.size() >= 2 * kMostConditions) return;
    const TermBank::Column truths = bank_.values_of(formula);
    const TestSet holds = tests_where([&](std::size_t i) { return truths[i] == 1; });
    if (holds.none() || holds.all() || std::ranges::count(truths, kUndefined) > 0 ||
        std::ranges::count(conditions_, holds, &Condition::holds) > 0)
      return;
    conditions_.push_back({formula, holds, size});
    conditions_.push_back({negation(formula), ~holds, size});
  }

  void collect_conditions() {
    telling_.set();
    std::vector<const TermBank::Entry*> operands;
    for (const TermBank::Entry* entry : bank_.entries()) {
      const Term& term = entry->term;
      const Sort sort = term.sort();
      if (term.is_variable() && is_container(sort)) {
        const ValueHeap& heap = tester_.interpreter().heap();
        telling_ &= tests_where([&](std::size_t i) {
          return entry->values[i] != kUndefined &&
                 !sort.constructors()[heap.constructor_of(entry->values[i])].fields.empty();
        });
        continue;
      }
      if (sort.is_bool()) offer(term, entry->size);
      for (std::size_t index = 0; sort.is_datatype() && !is_container(sort) && term.is(Op::Apply) &&
                                  index < sort.constructors().size();
           ++index) {
        const bool is_constant = sort.constructors()[index].fields.empty();
        offer(is_constant ? equal(term, construct(sort, index)) : is_constructor(term, index),
              entry->size + 1);
      }
      if (entry->size > 2 || term == integer(1) || !(sort.is_int() || term.is_variable())) continue;
      for (const TermBank::Entry* other : operands) {
        if (other->term.sort() != sort) continue;
        const std::size_t size = entry->size + other->size + 1;
        if (sort.is_int()) offer(make(Op::Le, {term, other->term}), size);
        if (sort.is_int()) offer(make(Op::Le, {other->term, term}), size);
        offer(equal(term, other->term), size);
      }
      operands.push_back(entry);
    }
    std::ranges::stable_sort(conditions_, {}, &Condition::size);
  }

  /// A conjunction that holds just where the claim does, or null.
  Term as_conjunction(const Condition& claim) {
    constexpr std::size_t kMostConjuncts = 5;
    std::vector<Condition> implied = conditions_;
    std::erase_if(implied, [&](const Condition& each) { return (claim.holds & ~each.holds).any(); });
    // Small ones first, and then without those that others have made idle.
    std::vector<Condition> chosen;
    const auto all_but = [&](std::size_t skipped) {
      Condition all{boolean(true), TestSet().set()};
      for (std::size_t i = 0; i < chosen.size(); ++i) all = i == skipped ? all : both(all, chosen[i]);
      return all;
    };
    for (const Condition& each : implied) {
      if ((all_but(chosen.size()).holds & ~each.holds).any() && passes(implies(claim.formula, each.formula)))
        chosen.push_back(each);
    }
    if (all_but(chosen.size()).holds != claim.holds) return {};
    for (std::size_t i = chosen.size(); i-- > 0;) {
      if (const Condition rest = all_but(i);
          rest.holds == claim.holds && passes(implies(rest.formula, claim.formula)))
        chosen.erase(chosen.begin() + static_cast<std::ptrdiff_t>(i));
    }
    const Term meaning = all_but(chosen.size()).formula;
    return chosen.size() <= kMostConjuncts && passes(implies(meaning, claim.formula)) ? meaning : Term();
  }

  Terms conditional_equations(const TermBank::Column& values) {
    constexpr std::size_t kMostSides = 10;
    std::vector<Condition> claims;
    for (const TermBank::Entry* entry : bank_.entries()) {
      if (entry->term.sort() != target_.sort()) continue;
      const TestSet agrees = tests_where([&](std::size_t i) { return entry->values[i] == values[i]; });
      if (std::ranges::count(claims, agrees, &Condition::holds) == 0)
        claims.push_back({equal(target_, entry->term), agrees, entry->size});
    }
    std::ranges::stable_sort(claims, std::greater(),
                             [&](const Condition& claim) { return (claim.holds & telling_).count(); });
    claims.resize(std::min(claims.size(), kMostSides));
    return cover(claims);
  }

  /// Rules "premise implies claim", each of which explains as many further tests as it can.
  Terms cover(const std::vector<Condition>& claims) {
    constexpr std::size_t kMostRejected = 6;
    Terms laws;
    TestSet open = telling_;
    for (TermSet rejected; laws.size() < kMostRules && rejected.size() < kMostRejected;) {
      Condition best;
      std::ptrdiff_t best_score = 0;
      for (const Condition& claim : claims) {
        search_premises(claim.holds, open,
                        [&](const std::vector<const Condition*>& parts, const TestSet& holds) {
                          std::ptrdiff_t score = 2 * static_cast<std::ptrdiff_t>((holds & open).count()) -
                                                 static_cast<std::ptrdiff_t>(claim.size);
                          for (const Condition* part : parts)
                            score -= static_cast<std::ptrdiff_t>(part->size);
                          if (score <= best_score) return;
                          Terms premises;
                          for (const Condition* part : parts) premises.push_back(part->formula);
                          const Term law = implies(conjunction(premises), claim.formula);
                          if (rejected.contains(law)) return;
                          best = {law, holds};
                          best_score = score;
                        });
      }
      if (!best.formula) break;
      if (passes(best.formula)) {
        laws.push_back(best.formula);
        open &= ~best.holds;
      } else {
        rejected.insert(best.formula);
      }
    }
    return laws;
  }

  /// Visits conjunctions of up to three conditions that hold only within `allowed`, and in some open tests.
  template <class Visit>
  void search_premises(const TestSet& allowed, const TestSet& open, const Visit& visit) const {
    constexpr std::array<std::size_t, 3> kChoices{2 * kMostConditions, 100, 24};
    std::vector<const Condition*> parts;
    const std::function<void(const TestSet&, std::size_t)> extend = [&](const TestSet& holds,
                                                                        std::size_t end) {
      for (std::size_t i = 0; i < std::min(end, kChoices.at(parts.size())); ++i) {
        const TestSet narrower = holds & conditions_[i].holds;
        if ((narrower & allowed & open).count() < kLeastSupport || narrower == holds) continue;
        parts.push_back(&conditions_[i]);
        if ((narrower & ~allowed).none())
          visit(parts, narrower);
        else if (parts.size() < kChoices.size() && i < kChoices.at(parts.size()))
          extend(narrower, i);
        parts.pop_back();
      }
    };
    extend(TestSet().set(), conditions_.size());
  }

  Term target_;
  TermBank& bank_;
  Tester& tester_;
  std::vector<Condition> conditions_;
  TestSet telling_;  ///< The tests in which no container is empty.
};

}  // namespace

Terms laws_about(const Term& target, const std::vector<RecursiveFunction>& functions, LawScope scope,
                 Tester& tester) {
  constexpr std::size_t kTermsPerSize = 1'200;
  const Terms variables = variables_of({target});
  std::vector<TermBank::Column> tests = telling_tests(target, variables, tester);
  if (tests.size() < kLawTests) return {};
  const Terms calls = calls_in({target});
  if (calls.empty()) return {};
  const Term& innermost = calls[0];
  // Another function that builds a container would only make a law harder to prove.
  const std::vector<RecursiveFunction> used = functions_under({target}, functions);
  std::vector<RecursiveFunction> allowed = functions;
  std::erase_if(allowed, [&](const RecursiveFunction& function) {
    const Symbol& symbol = function.symbol;
    return scope == LawScope::Plain && is_container(symbol.result()) &&
           symbol.sorts() != std::vector(2, symbol.result()) &&
           std::ranges::count(used, symbol, &RecursiveFunction::symbol) == 0;
  });
  TermBank bank({allowed, variables, std::move(tests), kTermsPerSize, true,
                 [&](const Term& term) { return is_no_simpler(term, target, innermost); }},
                tester.interpreter());
  return LawFinder(target, bank, tester).run();
}

}  // namespace catabs::induction
