#include "engines/counterexamples/program.h"

#include <map>

#include "chc/build.h"
#include "chc/dependencies.h"
#include "engines/counterexamples/ranges.h"
#include "engines/counterexamples/translate.h"
#include "support/interrupt.h"

namespace catabs::refute {
namespace {

/// The same for all ways to write an array with numbers, bit-vectors or strings as indices.
Term canonical(const Term& value) {
  if (!value.is(Op::Store) || !value[1].is_literal() || value[1].sort().is_bool()) return value;
  const auto precedes = [](const Term& left, const Term& right) {
    return left.is(Op::Text) ? left.text() < right.text() : left.number() < right.number();
  };
  std::map<Term, Term, decltype(precedes)> entries;
  Term array = value;
  for (; array.is(Op::Store); array = Term(array[0])) entries.try_emplace(array[1], canonical(array[2]));
  const Term elsewhere = array[0];
  for (const auto& [index, element] : entries) {
    if (element != elsewhere) array = make(Op::Store, {array, index, element});
  }
  return array;
}

bool is_test(const Call& call, const Procedure& callee) {
  bool has_output = false;
  for (std::size_t i = 0; i < call.args.size(); ++i) {
    if (callee.is_output[i] && call.args[i]->op != Op::Variable) return true;
    has_output = has_output || callee.is_output[i];
  }
  return !has_output && !call.postponed;
}

}  // namespace

Value Constants::encode(const Term& literal) {
  if (literal.sort().is_bool()) return Value::atomic(literal.is(Op::True) ? 1 : 0);
  if (literal.is(Op::Construct)) return Value::atomic(static_cast<std::int64_t>(literal.constructor()));
  if (literal.sort().is_int() && abs(literal.number()) <= kLargestSmall) {
    return Value::atomic(literal.number().get_num().get_si());
  }
  const auto [entry, added] = ids_.try_emplace(canonical(literal), static_cast<std::uint32_t>(terms_.size()));
  if (added) terms_.push_back(entry->first);
  return {Value::Kind::Constant, 0, entry->second, 0};
}

Term Constants::decode(const Value& value, Sort sort) const {
  if (!value.is_atomic()) {
    const Term& constant = terms_[value.id];
    return value.number == 0 ? constant : integer(constant.number().get_num() + value.number);
  }
  if (sort.is_bool()) return boolean(value.number != 0);
  return sort.is_int() ? integer(value.number) : construct(sort, static_cast<std::size_t>(value.number));
}

void collect_slots(const Node& pattern, std::vector<std::size_t>& slots) {
  if (pattern.op == Op::Variable) slots.push_back(pattern.value.id);
  for (const Node* arg : pattern.args) collect_slots(*arg, slots);
}

void collect_slots(const Constraint& constraint, std::vector<std::size_t>& slots) {
  for (const Binding& binding : constraint.variables) collect_slots(*binding.pattern, slots);
}

Program::Program(const Problem& source, const Modes& modes, std::size_t property) : problem(source) {
  const std::vector<Component> components = components_from(problem, queried_predicates(problem, property));
  for (std::size_t i = 0; i < components.size(); ++i) {
    for (const Predicate& predicate : components[i]) {
      procedure_of.emplace(predicate, procedures.size());
      std::vector<bool> is_output(predicate.arity());
      for (const std::size_t position : modes.results(predicate)) is_output[position] = true;
      procedures.push_back(
          {.predicate = predicate,
           .is_output = std::move(is_output),
           .is_disequality = modes.is_disequality(predicate) && !is_two_valued(predicate.sorts()[0]),
           .component = i});
    }
  }
  procedures.push_back({.predicate = Predicate("false", {}), .component = components.size()});

  std::vector<std::pair<Rule*, std::size_t>> owners;
  for (std::size_t i = 0; i < problem.clauses.size(); ++i) {
    const Clause& clause = problem.clauses[i];
    if (clause.head ? !procedure_of.contains(clause.head->predicate) : clause.property != property) continue;
    if (Rule* rule = translate(clause, i)) {
      owners.emplace_back(rule, clause.head ? procedure_of.at(clause.head->predicate) : queries());
      procedures[owners.back().second].rules.push_back(rule);
    }
  }
  infer_ranges(*this);
  for (const auto& [rule, owner] : owners) arrange(*rule, procedures[owner]);
  for (Procedure& procedure : procedures) {
    std::ranges::stable_sort(procedure.rules, {}, [](const Rule* rule) {
      return std::tuple(rule->recursive, rule->takes_apart, rule->body.size());
    });
  }
}

const Rule* Program::compile(const Clause& clause, std::size_t index) {
  Rule* rule = translate(clause, index);
  if (rule != nullptr) {
    arrange(*rule, procedures[clause.head ? procedure_of.at(clause.head->predicate) : queries()]);
  }
  return rule;
}

Rule* Program::translate(const Clause& clause, std::size_t index) {
  poll_interrupt();
  std::optional<Rule> rule = translate_clause(clause, procedure_of, constants, nodes_);
  if (!rule) return nullptr;
  rule->source = clause;
  rule->clause = index;
  return &rules_.emplace_back(std::move(*rule));
}

void Program::constrain_to_differ(Rule& rule, const Call& call) {
  const Terms sides = fresh_variables("Side", procedures[call.procedure].predicate.sorts());
  const Node* same = &nodes_.emplace_back(Node{.op = Op::Eq, .sort = Sort::boolean(), .args = call.args});
  const Node* root = &nodes_.emplace_back(Node{.op = Op::Not, .sort = Sort::boolean(), .args = {same}});
  rule.constraints.push_back(
      {negation(equal(sides[0], sides[1])), {{sides[0], call.args[0]}, {sides[1], call.args[1]}}, root});
}

void Program::arrange(Rule& rule, const Procedure& procedure) {
  for (Call& call : rule.body) {
    const Procedure& callee = procedures[call.procedure];
    if (!callee.is_disequality) continue;
    constrain_to_differ(rule, call);
    call.postponed = !procedure.is_disequality;
  }
  std::vector<std::size_t> slots;
  for (std::size_t i = 0; i < rule.head.size(); ++i) {
    const Node& arg = *rule.head[i];
    if (arg.op != Op::Variable) {
      rule.keys.emplace_back(i, arg.value);
      rule.signature.set(i, arg.value);
    }
    (procedure.is_output[i] ? rule.rest : rule.guard).positions.push_back(i);
    if (procedure.is_output[i]) continue;
    collect_slots(arg, slots);
    rule.takes_apart = rule.takes_apart || arg.op == Op::Construct;
  }
  std::vector<bool> is_input(rule.slots);
  for (const std::size_t slot : slots) is_input[slot] = true;
  const auto stage_of = [&](const auto& part) -> Stage& {
    slots.clear();
    collect_slots(part, slots);
    return std::ranges::all_of(slots, [&](std::size_t slot) { return is_input[slot]; }) ? rule.guard
                                                                                        : rule.rest;
  };
  for (const Constraint& constraint : rule.constraints)
    stage_of(constraint).constraints.push_back(&constraint);
  for (const Call& call : rule.body) {
    const Procedure& callee = procedures[call.procedure];
    rule.recursive = rule.recursive || callee.component == procedure.component;
    if (is_test(call, callee)) {
      Nodes inputs;
      for (std::size_t i = 0; i < call.args.size(); ++i) {
        if (!callee.is_output[i]) inputs.push_back(call.args[i]);
      }
      if (!std::ranges::all_of(inputs, [&](const Node* arg) { return &stage_of(*arg) == &rule.guard; })) {
        inputs.clear();
        for (const std::size_t position : rule.guard.positions) inputs.push_back(rule.head[position]);
      }
      rule.tested.insert(rule.tested.end(), inputs.begin(), inputs.end());
    }
    for (std::size_t i = 0; i < call.args.size(); ++i) {
      if (callee.ranges[i] != Interval()) {
        stage_of(*call.args[i]).limits.push_back({call.args[i], callee.ranges[i]});
      }
    }
  }
}

}  // namespace catabs::refute
