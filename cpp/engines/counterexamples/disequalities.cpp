#include "engines/counterexamples/disequalities.h"

#include <set>

#include "engines/counterexamples/propagator.h"
#include "support/interrupt.h"

namespace catabs::refute {
namespace {

/// Whether there is a fact for each pair of different constructors.
bool separates_constructors(const Procedure& procedure) {
  const std::vector<Sort>& sorts = procedure.predicate.sorts();
  if (sorts.size() != 2 || sorts[0] != sorts[1] || !sorts[0].is_datatype()) return false;
  std::set<std::pair<std::int64_t, std::int64_t>> pairs;
  const auto constructor = [](const Node* node) {
    return node->op == Op::Construct ? std::int64_t{node->value.id} : node->value.number;
  };
  for (const Rule* rule : procedure.rules) {
    if (rule->head[0]->op == Op::Variable || rule->head[1]->op == Op::Variable) return false;
    const std::pair pair(constructor(rule->head[0]), constructor(rule->head[1]));
    if (pair.first != pair.second && rule->body.empty()) pairs.insert(pair);
  }
  const std::size_t count = sorts[0].constructors().size();
  return pairs.size() == count * (count - 1);
}

/// The step of an induction over derivations.
bool rejects_equal_values(const Rule& rule, Program& program) {
  poll_interrupt();
  Store store;
  const Frame frame = store.allocate(rule.slots);
  if (!store.match(*rule.head[0], store.build(*rule.head[1], frame), frame)) return true;
  const auto fails = [&](const Constraint& constraint) {
    return propagate(constraint, frame, store, program.constants) == Outcome::Failed;
  };
  const auto compares_equals = [&](const Call& call) {
    if (!program.procedures[call.procedure].is_disequality) return false;
    const Value left = store.build(*call.args[0], frame);
    return store.are_equal(left, store.build(*call.args[1], frame)) == Truth::True;
  };
  return std::ranges::any_of(rule.constraints, fails) || std::ranges::any_of(rule.body, compares_equals);
}

}  // namespace

void find_disequalities(Program& program) {
  for (Procedure& procedure : program.procedures)
    procedure.is_disequality = separates_constructors(procedure);
  for (bool changed = true; changed;) {
    changed = false;
    for (Procedure& procedure : program.procedures) {
      const auto rejects = [&](const Rule* rule) { return rejects_equal_values(*rule, program); };
      if (!procedure.is_disequality || std::ranges::all_of(procedure.rules, rejects)) continue;
      procedure.is_disequality = false;
      changed = true;
    }
  }
  for (Procedure& procedure : program.procedures) {
    const auto is_plain_fact = [](const Rule* rule) {
      return rule->body.empty() && rule->head[0]->args.empty();
    };
    procedure.is_negation = procedure.is_disequality && procedure.rules.size() == 2 &&
                            std::ranges::all_of(procedure.rules, is_plain_fact);
  }
}

}  // namespace catabs::refute
