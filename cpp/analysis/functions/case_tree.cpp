#include "analysis/functions/case_tree.h"

#include <algorithm>

#include "analysis/functions/descent.h"
#include "chc/build.h"
#include "chc/evaluate.h"
#include "chc/simplify.h"
#include "support/interrupt.h"

namespace catabs {
namespace {

/// The value to test next: one that all rules test if there is one, so that none is tested without need.
Term next_subject(const std::vector<CaseRule>& rules) {
  Term best;
  std::ptrdiff_t most = 0;
  for (const CaseRule& rule : rules) {
    for (const Term& pattern : rule.patterns) {
      const auto is_outer = [&](const Term& other) { return is_part_of(pattern[0], other[0]); };
      if (std::any_of(rule.patterns.begin(), rule.patterns.end(), is_outer)) continue;
      const std::ptrdiff_t count = std::count_if(rules.begin(), rules.end(), [&](const CaseRule& other) {
        return std::any_of(other.patterns.begin(), other.patterns.end(),
                           [&](const Term& test) { return test[0] == pattern[0]; });
      });
      if (count > most) best = pattern[0];
      most = std::max(most, count);
    }
  }
  return best;
}

std::vector<CaseRule> at_constructor(const std::vector<CaseRule>& rules, const Term& test) {
  std::vector<CaseRule> kept;
  for (CaseRule rule : rules) {
    std::erase(rule.patterns, test);
    const auto conflicts = [&](const Term& pattern) { return pattern[0] == test[0]; };
    if (std::none_of(rule.patterns.begin(), rule.patterns.end(), conflicts)) kept.push_back(std::move(rule));
  }
  return kept;
}

Term choice(const Term& test, const Term& yes, const Term& no) {
  return yes == no ? yes : ite(test, yes, no);
}

}  // namespace

CaseTree::CaseTree(std::vector<CaseRule> rules, Terms inputs, std::vector<Symbol> group,
                   std::vector<std::size_t> descent, Counters counters)
    : rules_(std::move(rules)),
      inputs_(std::move(inputs)),
      group_(std::move(group)),
      descent_(std::move(descent)) {
  // The last rule needs no guard, and a recursive one often has none.
  std::stable_partition(rules_.begin(), rules_.end(), [&](const CaseRule& rule) {
    return !rule.guards.empty() || recursive_calls(rule).empty();
  });
  for (std::size_t i = 0; i < inputs_.size(); ++i) {
    if (counters == Counters::NeededStop && !is_in_descent(i)) continue;
    if (std::ranges::any_of(rules_, [&](const CaseRule& rule) { return counts(rule, i); }))
      counters_.push_back(i);
  }
}

bool CaseTree::is_in_descent(std::size_t position) const {
  return std::ranges::count(descent_, position) > 0;
}

Terms CaseTree::recursive_calls(const CaseRule& rule) const {
  Terms calls = rule.calls();
  std::erase_if(calls, [&](const Term& term) { return std::ranges::count(group_, term.symbol()) == 0; });
  return calls;
}

bool CaseTree::counts(const CaseRule& rule, std::size_t position) const {
  const Term& input = inputs_[position];
  return input.sort().is_int() && std::ranges::any_of(recursive_calls(rule), [&](const Term& application) {
           const Terms& args = application.args();
           if (!is_in_descent(position)) return position < args.size() && counts_down(args[position], input);
           return std::ranges::any_of(args, [&](const Term& arg) { return seems_smaller(arg, input); });
         });
}

/// Negative counters behave as zero does. Guards on the counter are judged by a few values: this is a guess.
std::vector<CaseRule> CaseTree::at_counter(const std::vector<CaseRule>& rules, std::size_t counter,
                                           bool positive) const {
  const Term& input = inputs_[counter];
  const std::vector<int> probes = positive ? std::vector{1, 2, 3, 4, 1000} : std::vector{0};
  const auto is_always = [&](const Term& guard, bool truth) {
    return std::all_of(probes.begin(), probes.end(), [&](int probe) {
      return evaluate(guard, {{input, integer(probe)}}) == boolean(truth);
    });
  };
  std::vector<CaseRule> kept;
  for (CaseRule rule : rules) {
    if ((!positive && counts(rule, counter)) ||
        std::any_of(rule.guards.begin(), rule.guards.end(),
                    [&](const Term& g) { return is_always(g, false); })) {
      continue;
    }
    // A relation and a domain must stay false below zero.
    if (!positive && rule.values.empty()) {
      kept.push_back(std::move(rule));
      continue;
    }
    for (const Term& guard : std::exchange(rule.guards, {})) {
      if (!is_always(guard, true))
        rule.guards.push_back(guard);
      else if (!positive)
        rule.domains.push_back(guard);
    }
    kept.push_back(std::move(rule));
  }
  return kept;
}

Term CaseTree::branch(const std::vector<CaseRule>& rules, std::vector<std::size_t> counters,
                      const Leaf& leaf) const {
  poll_interrupt();
  const Term subject = next_subject(rules);
  const auto counter = std::find_if(counters.begin(), counters.end(), [&](std::size_t position) {
    return !subject || is_in_descent(position);
  });
  if (counter != counters.end()) {
    const std::size_t position = *counter;
    counters.erase(counter);
    return choice(make(Op::Le, {inputs_[position], integer(0)}),
                  branch(at_counter(rules, position, false), counters, leaf),
                  branch(at_counter(rules, position, true), counters, leaf));
  }
  if (!subject) return simplify(leaf(rules));
  Term tree;
  for (std::size_t index = subject.sort().constructors().size(); index-- > 0;) {
    const Term test = is_constructor(subject, index);
    const Term below = branch(at_constructor(rules, test), counters, leaf);
    tree = tree ? choice(test, below, tree) : below;
  }
  return tree;
}

Term CaseTree::value(std::size_t result, Sort sort) const {
  return branch(rules_, counters_, [&](const std::vector<CaseRule>& rules) {
    if (rules.empty()) return default_value(sort);
    Term chosen = rules.back().values[result];
    for (std::size_t i = rules.size() - 1; i-- > 0;) {
      chosen = choice(conjunction(rules[i].guards), rules[i].values[result], chosen);
    }
    return chosen;
  });
}

Term CaseTree::applies(bool with_domains) const {
  return branch(rules_, counters_, [&](const std::vector<CaseRule>& rules) {
    Terms cases;
    for (const CaseRule& rule : rules) {
      cases.push_back(
          conjunction({conjunction(rule.guards), conjunction(with_domains ? rule.domains : Terms())}));
    }
    return disjunction(cases);
  });
}

}  // namespace catabs
