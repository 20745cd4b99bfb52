#include "analysis/modes/flow_rule.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/unify.h"

namespace catabs {
namespace {

/// The clause, over variables of its own, with literals in place of the variables that must equal them.
Clause with_literals(Clause clause) {
  Substitution values = renaming(variables_of(clause));
  std::erase_if(clause.constraints, [&](const Term& formula) {
    const auto fix = [&](const Term& variable, const Term& value) {
      if (!variable.is_variable() || !value.is_literal() || values.at(variable).is_literal()) return false;
      values.at(variable) = value;
      return true;
    };
    if (formula.is(Op::Eq)) return fix(formula[0], formula[1]) || fix(formula[1], formula[0]);
    return formula.is(Op::Not) ? fix(formula[0], boolean(false)) : fix(formula, boolean(true));
  });
  return substitute(clause, values);
}

bool is_pattern(const Term& term) { return term.is(Op::Construct) || term.is_literal(); }

}  // namespace

class FlowRule::Tracer {
 public:
  Tracer(const FlowRule& rule, const Outputs& outputs)
      : rule_(rule), outputs_(outputs), known_(rule.slots_.size()) {}

  Flow trace(const std::vector<bool>& is_output) {
    learn(rule_.head_.slots_of(is_output, false));
    std::vector<const Call*> calls;
    for (const Call& call : rule_.body_) calls.push_back(&call);
    std::vector<const Constraint*> constraints;
    for (const Constraint& constraint : rule_.constraints_) constraints.push_back(&constraint);
    while (std::erase_if(calls, [&](const Call* call) { return run(*call); }) > 0 ||
           std::erase_if(constraints, [&](const Constraint* constraint) { return run(*constraint); }) > 0) {
    }
    flow_.is_stuck = !calls.empty();
    flow_.computes_outputs = unknown(rule_.head_.slots_of(is_output, true)) == 0;
    return flow_;
  }

 private:
  std::size_t unknown(const Slots& slots) const {
    return static_cast<std::size_t>(
        std::ranges::count_if(slots, [&](std::size_t slot) { return !known_[slot]; }));
  }

  void learn(const Slots& slots) {
    for (const std::size_t slot : slots) known_[slot] = true;
  }

  bool run(const Call& call) {
    const std::vector<bool>& is_output = outputs_[call.predicate];
    if (unknown(call.slots_of(is_output, false)) > 0) return false;
    const Slots results = call.slots_of(is_output, true);
    if (!call.is_negation && unknown(results) < results.size()) flow_.rewrites = true;
    flow_.has_test = flow_.has_test || results.empty() || unknown(results) < results.size();
    for (std::size_t i = 0; i < call.args.size(); ++i) {
      if (!is_output[i] || !is_pattern(call.args[i])) continue;
      flow_.has_test = true;
      if (!call.args[i].args().empty()) flow_.rewrites = true;
    }
    learn(results);
    return true;
  }

  bool run(const Constraint& constraint) {
    const std::size_t open = unknown(constraint.slots);
    if (open > (constraint.compares ? 0 : 1)) return false;
    flow_.has_test = flow_.has_test || open == 0;
    learn(constraint.slots);
    return true;
  }

  const FlowRule& rule_;
  const Outputs& outputs_;
  std::vector<bool> known_;
  Flow flow_;
};

FlowRule::FlowRule(const Clause& normal, const PredicateMap<std::size_t>& numbers,
                   const std::unordered_set<Predicate>& negations) {
  const auto slots_in = [&](const Term& term) {
    Slots slots;
    for (const Term& variable : term.is_variable() ? Terms{term} : variables_of({term}))
      slots.push_back(slots_.try_emplace(variable, slots_.size()).first->second);
    return slots;
  };
  const auto call_of = [&](const Atom& atom) {
    Call call{numbers.at(atom.predicate), negations.contains(atom.predicate), atom.args};
    std::ranges::transform(atom.args, std::back_inserter(call.slots), slots_in);
    return call;
  };
  const Clause clause = with_literals(normal);
  if (clause.head) head_ = call_of(*clause.head);
  std::ranges::transform(clause.body, std::back_inserter(body_), call_of);
  for (const Term& formula : clause.constraints) {
    constraints_.push_back({formula.is_inequality() || formula.is(Op::Not), slots_in(formula)});
    if (!formula.is(Op::Eq) || !formula[0].sort().is_int() || body_.empty()) continue;
    for (const Term& variable : variables_of({formula})) stepped_.insert(variable);
  }
}

FlowRule::Slots FlowRule::Call::slots_of(const std::vector<bool>& is_output, bool outputs) const {
  Slots found;
  for (std::size_t i = 0; i < slots.size(); ++i) {
    if (is_output[i] == outputs) found.insert(found.end(), slots[i].begin(), slots[i].end());
  }
  return found;
}

Flow FlowRule::trace(const std::vector<bool>& is_output, const Outputs& outputs) const {
  if (body_.size() + constraints_.size() > kLargestAnalysed) return {.has_test = true};
  return Tracer(*this, outputs).trace(is_output);
}

bool FlowRule::has_free_inputs(const std::vector<bool>& is_output) const {
  TermSet seen;
  for (std::size_t i = 0; i < is_output.size(); ++i) {
    if (!is_output[i] && (is_pattern(head_.args[i]) || !seen.insert(head_.args[i]).second)) return false;
  }
  return true;
}

bool FlowRule::competes_with(const FlowRule& other, const std::vector<bool>& is_output) const {
  // A counter that steps is taken to stop at the number for which there is another rule.
  const auto stops_at = [](const FlowRule& rule, const Term& counter, const Term& end) {
    return end.is(Op::Number) && !rule.body_.empty() &&
           (counter.is(Op::Add) || rule.stepped_.contains(counter));
  };
  Unifier unifier;
  for (std::size_t i = 0; i < is_output.size(); ++i) {
    const Term& left = head_.args[i];
    const Term& right = other.head_.args[i];
    if (!is_output[i] && left.is_literal() && right.is_literal() && left != right) return false;
    if (!is_output[i] &&
        (stops_at(*this, left, right) || stops_at(other, right, left) || !unifier.unify(left, right)))
      return false;
  }
  const Substitution same = unifier.substitution();
  for (std::size_t i = 0; i < is_output.size(); ++i) {
    if (is_output[i] && substitute(head_.args[i], same) != substitute(other.head_.args[i], same)) return true;
  }
  return false;
}

std::size_t FlowRule::produced_twice(const Outputs& outputs) const {
  std::vector<int> producers(slots_.size());
  for (const Call& call : body_) {
    if (call.is_negation) continue;
    for (const std::size_t slot : call.slots_of(outputs[call.predicate], true)) ++producers[slot];
  }
  return static_cast<std::size_t>(std::ranges::count_if(producers, [](int count) { return count > 1; }));
}

}  // namespace catabs
