#include "engines/induction/case_tree.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/evaluate.h"
#include "chc/linear.h"
#include "chc/simplify.h"
#include "support/interrupt.h"

namespace catabs::induction {
namespace {

bool counts_down(const Term& argument, const Term& input) {
  if (!input.sort().is_int()) return false;
  const LinearSum change = linearize_difference(argument, input);
  return change.parts.empty() && change.constant < 0;
}

/// The value to test next: one that all rules test if there is one, so that none is tested without need.
Term next_subject(const std::vector<Rule>& rules) {
  Term best;
  std::ptrdiff_t most = 0;
  for (const Rule& rule : rules) {
    for (const Term& pattern : rule.patterns) {
      const auto is_outer = [&](const Term& other) { return is_part_of(pattern[0], other[0]); };
      if (std::any_of(rule.patterns.begin(), rule.patterns.end(), is_outer)) continue;
      const std::ptrdiff_t count = std::count_if(rules.begin(), rules.end(), [&](const Rule& other) {
        return std::any_of(other.patterns.begin(), other.patterns.end(),
                           [&](const Term& test) { return test[0] == pattern[0]; });
      });
      if (count > most) best = pattern[0];
      most = std::max(most, count);
    }
  }
  return best;
}

std::vector<Rule> at_constructor(const std::vector<Rule>& rules, const Term& test) {
  std::vector<Rule> kept;
  for (Rule rule : rules) {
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

CaseTree::CaseTree(std::vector<Rule> rules, Terms inputs, std::vector<Symbol> own)
    : rules_(std::move(rules)), inputs_(std::move(inputs)), own_(std::move(own)), descent_(find_descent()) {
  // The last rule needs no guard, and a recursive one often has none.
  std::stable_partition(rules_.begin(), rules_.end(), [&](const Rule& rule) {
    return !rule.guards.empty() || recursive_calls(rule).empty();
  });
  for (std::size_t i = 0; i < inputs_.size(); ++i) {
    const bool is_counter = std::any_of(rules_.begin(), rules_.end(), [&](const Rule& rule) {
      const Terms calls = recursive_calls(rule);
      return std::any_of(calls.begin(), calls.end(),
                         [&](const Term& c) { return counts_down(c[i], inputs_[i]); });
    });
    if (is_counter) counters_.push_back(i);
  }
}

bool CaseTree::is_in_descent(std::size_t position) const {
  return descent_ && std::count(descent_->begin(), descent_->end(), position) > 0;
}

bool CaseTree::let_counters_pass_zero() {
  return std::erase_if(counters_, [&](std::size_t position) { return !is_in_descent(position); }) > 0;
}

Terms CaseTree::recursive_calls(const Rule& rule) const {
  Terms roots = rule.guards;
  roots.insert(roots.end(), rule.domains.begin(), rule.domains.end());
  if (rule.value) roots.push_back(rule.value);
  Terms calls = subterms(roots);
  std::erase_if(calls, [&](const Term& term) {
    return !term.is(Op::Apply) || std::count(own_.begin(), own_.end(), term.symbol()) == 0;
  });
  return calls;
}

std::optional<std::vector<std::size_t>> CaseTree::find_descent() const {
  Terms calls;
  for (const Rule& rule : rules_) {
    for (const Term& found : recursive_calls(rule)) calls.push_back(found);
  }
  std::vector<std::size_t> positions;
  const auto settle_by = [&](std::size_t i) {
    Terms open = calls;
    std::erase_if(
        open, [&](const Term& c) { return is_shrunk(c[i], inputs_[i]) || counts_down(c[i], inputs_[i]); });
    const bool keeps =
        std::all_of(open.begin(), open.end(), [&](const Term& c) { return c[i] == inputs_[i]; });
    if (!keeps || open.size() == calls.size()) return false;
    calls = std::move(open);
    positions.push_back(i);
    return true;
  };
  while (!calls.empty()) {
    bool settled = false;
    for (const bool on_datatype : {true, false}) {
      for (std::size_t i = 0; i < inputs_.size() && !settled; ++i) {
        settled = inputs_[i].sort().is_datatype() == on_datatype && settle_by(i);
      }
    }
    if (!settled) return {};
  }
  return positions;
}

/// Negative counters behave as zero does. Guards on the counter are judged by a few values: this is a guess.
std::vector<Rule> CaseTree::at_counter(const std::vector<Rule>& rules, std::size_t counter,
                                       bool positive) const {
  const Term& input = inputs_[counter];
  const std::vector<int> probes = positive ? std::vector{1, 2, 3, 4, 1000} : std::vector{0};
  const auto is_always = [&](const Term& guard, bool truth) {
    return std::all_of(probes.begin(), probes.end(), [&](int probe) {
      return evaluate(guard, {{input, integer(probe)}}) == boolean(truth);
    });
  };
  std::vector<Rule> kept;
  for (Rule rule : rules) {
    const Terms calls = positive ? Terms() : recursive_calls(rule);
    if (std::any_of(calls.begin(), calls.end(),
                    [&](const Term& c) { return counts_down(c[counter], input); }) ||
        std::any_of(rule.guards.begin(), rule.guards.end(),
                    [&](const Term& g) { return is_always(g, false); })) {
      continue;
    }
    // A relation and a domain must stay false below zero.
    if (!positive && !rule.value) {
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

Term CaseTree::branch(const std::vector<Rule>& rules, std::vector<std::size_t> counters,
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

Term CaseTree::value(Sort sort) const {
  return branch(rules_, counters_, [&](const std::vector<Rule>& rules) {
    if (rules.empty()) return default_value(sort);
    Term result = rules.back().value;
    for (std::size_t i = rules.size() - 1; i-- > 0;) {
      result = choice(conjunction(rules[i].guards), rules[i].value, result);
    }
    return result;
  });
}

Term CaseTree::applies(bool with_domains) const {
  return branch(rules_, counters_, [&](const std::vector<Rule>& rules) {
    Terms cases;
    for (const Rule& rule : rules) {
      cases.push_back(
          conjunction({conjunction(rule.guards), conjunction(with_domains ? rule.domains : Terms())}));
    }
    return disjunction(cases);
  });
}

}  // namespace catabs::induction
