#include "engines/counterexamples/data_flow.h"

#include <set>

#include "engines/counterexamples/store.h"
#include "support/interrupt.h"

namespace catabs::refute {
namespace {

using Slots = std::vector<std::size_t>;
using Outputs = std::vector<std::vector<bool>>;

/// Larger rules and procedures are not analysed, since the work is quadratic.
constexpr std::size_t kLargestAnalysed = 300;
constexpr std::size_t kLongestRun = 4;

Slots slots_of(const Nodes& args, const std::vector<bool>& is_output, bool outputs) {
  Slots slots;
  for (std::size_t i = 0; i < args.size(); ++i) {
    if (is_output[i] == outputs) collect_slots(*args[i], slots);
  }
  return slots;
}

bool has_free_inputs(const Rule& rule, const std::vector<bool>& is_output) {
  std::set<std::size_t> slots;
  for (std::size_t i = 0; i < rule.head.size(); ++i) {
    const Node& arg = *rule.head[i];
    if (!is_output[i] && (arg.op != Op::Variable || !slots.insert(arg.value.id).second)) return false;
  }
  return true;
}

/// How values travel from the inputs of a rule through its body.
struct Flow {
  bool computes_outputs = true;
  bool has_test = false;
  bool is_stuck = false;  ///< The inputs of a call never become known.
  bool rewrites = false;  ///< An output of a call was known before, in whole or in part.
};

class FlowTracer {
 public:
  FlowTracer(const Program& program, const Rule& rule, const Outputs& outputs)
      : program_(program), rule_(rule), outputs_(outputs), known_(rule.slots) {}

  Flow trace(const std::vector<bool>& is_output) {
    if (rule_.body.size() + rule_.constraints.size() > kLargestAnalysed) return {.has_test = true};
    learn(slots_of(rule_.head, is_output, false));
    std::vector<const Call*> calls;
    for (const Call& call : rule_.body) calls.push_back(&call);
    std::vector<const Constraint*> constraints;
    for (const Constraint& constraint : rule_.constraints) constraints.push_back(&constraint);
    while (std::erase_if(calls, [&](const Call* call) { return run(*call); }) > 0 ||
           std::erase_if(constraints, [&](const Constraint* constraint) { return run(*constraint); }) > 0) {
    }
    flow_.is_stuck = !calls.empty();
    flow_.computes_outputs = unknown(slots_of(rule_.head, is_output, true)) == 0;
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
    const std::vector<bool>& is_output = outputs_[call.procedure];
    if (unknown(slots_of(call.args, is_output, false)) > 0) return false;
    const Slots results = slots_of(call.args, is_output, true);
    if (!program_.procedures[call.procedure].is_negation && unknown(results) < results.size())
      flow_.rewrites = true;
    flow_.has_test = flow_.has_test || results.empty() || unknown(results) < results.size();
    for (std::size_t i = 0; i < call.args.size(); ++i) {
      if (!is_output[i] || call.args[i]->op == Op::Variable) continue;
      flow_.has_test = true;
      if (call.args[i]->op == Op::Construct) flow_.rewrites = true;
    }
    learn(results);
    return true;
  }

  bool run(const Constraint& constraint) {
    Slots slots;
    collect_slots(constraint, slots);
    const Term& formula = constraint.formula;
    const bool compares = formula.is_inequality() || formula.is(Op::Not);
    const std::size_t open = unknown(slots);
    if (open > (compares ? 0 : 1)) return false;
    flow_.has_test = flow_.has_test || open == 0;
    learn(slots);
    return true;
  }

  const Program& program_;
  const Rule& rule_;
  const Outputs& outputs_;
  std::vector<bool> known_;
  Flow flow_;
};

class OutputInference {
 public:
  /// Where several arguments could be the result, programs keep to one habit: it comes first, or last.
  OutputInference(const Program& program, bool results_first) : program_(program) {
    for (const Procedure& procedure : program.procedures) outputs_.emplace_back(procedure.predicate.arity());
    const std::vector<bool> declared = take_declarations();
    for (std::size_t first = 0, last = 0; first < outputs_.size(); first = last) {
      const std::size_t component = program.procedures[first].component;
      std::vector<std::size_t> members;
      for (; last < outputs_.size() && program.procedures[last].component == component; ++last) {
        if (!declared[last]) members.push_back(last);
      }
      infer(members, results_first);
    }
  }

  const Outputs& outputs() const { return outputs_; }

  /// How badly the calls fit the outputs.
  std::size_t misfit() const {
    std::size_t total = doubts_;
    for (std::size_t i = 0; i < outputs_.size(); ++i) {
      if (std::ranges::count(outputs_[i], true) == 0) total += 3;
      // Each kind of flaw counts once, or the procedure with the most rules would decide alone.
      bool is_stuck = false;
      bool rewrites = false;
      for (const Rule* rule : program_.procedures[i].rules) {
        if (rule->head.empty()) {
          total += produced_twice(*rule);
          continue;
        }
        const Flow flow = FlowTracer(program_, *rule, outputs_).trace(outputs_[i]);
        is_stuck = is_stuck || flow.is_stuck;
        rewrites = rewrites || flow.rewrites;
      }
      total += (is_stuck ? 2U : 0U) + (rewrites ? 1U : 0U);
    }
    return total;
  }

 private:
  std::size_t produced_twice(const Rule& rule) const {
    std::vector<int> producers(rule.slots);
    for (const Call& call : rule.body) {
      if (program_.procedures[call.procedure].is_negation) continue;
      for (const std::size_t slot : slots_of(call.args, outputs_[call.procedure], true)) ++producers[slot];
    }
    return static_cast<std::size_t>(std::ranges::count_if(producers, [](int count) { return count > 1; }));
  }

  std::vector<bool> take_declarations() {
    std::vector<bool> declared;
    for (const Procedure& procedure : program_.procedures) {
      declared.push_back(procedure.is_disequality && !procedure.is_negation);
    }
    for (const Mode& mode : program_.problem.modes) {
      const auto found = program_.procedure_of.find(mode.predicate);
      if (found == program_.procedure_of.end()) continue;
      outputs_[found->second] = mode.inputs;
      outputs_[found->second].flip();
      declared[found->second] = true;
    }
    return declared;
  }

  void infer(const std::vector<std::size_t>& members, bool results_first) {
    const auto position = [&](std::size_t index, std::size_t rank) {
      return results_first ? rank : outputs_[index].size() - 1 - rank;
    };
    // Procedures that call each other can only be judged together, so they start from the habit.
    for (const std::size_t index : members) {
      if (!outputs_[index].empty()) outputs_[index][position(index, 0)] = true;
    }
    for (const std::size_t index : members) {
      // Several outputs may depend on each other, so the longest run at the habitual end is tried whole.
      const std::size_t arity = outputs_[index].size();
      for (std::size_t run = std::min(arity, kLongestRun + 1); run-- > 0;) {
        for (std::size_t rank = 0; rank < arity; ++rank) outputs_[index][position(index, rank)] = rank < run;
        if (run > 0 && is_function(index)) break;
        if (run == 1 && may_be_function(index)) {
          ++doubts_;
          break;
        }
      }
      for (std::size_t rank = 0; rank < std::min(outputs_[index].size(), kLargestAnalysed); ++rank) {
        if (outputs_[index][position(index, rank)]) continue;
        outputs_[index][position(index, rank)] = true;
        if (!is_function(index)) outputs_[index][position(index, rank)] = false;
      }
    }
  }

  /// Rules of a function may overlap in ways that don't show here, but a comparison is no function.
  bool may_be_function(std::size_t index) const {
    const Procedure& procedure = program_.procedures[index];
    const std::vector<Sort>& sorts = procedure.predicate.sorts();
    if (sorts.size() == 2 && sorts[0] == sorts[1]) return false;
    return std::ranges::all_of(procedure.rules, [&](const Rule* rule) {
      return FlowTracer(program_, *rule, outputs_).trace(outputs_[index]).computes_outputs;
    });
  }

  bool is_function(std::size_t index) {
    poll_interrupt();
    const std::vector<const Rule*>& rules = program_.procedures[index].rules;
    if (rules.size() > kLargestAnalysed) return false;
    std::vector<bool> has_test;
    std::vector<bool> takes_all;
    for (const Rule* rule : rules) {
      const Flow flow = FlowTracer(program_, *rule, outputs_).trace(outputs_[index]);
      if (!flow.computes_outputs) return false;
      has_test.push_back(flow.has_test);
      takes_all.push_back(!flow.has_test && has_free_inputs(*rule, outputs_[index]));
    }
    for (std::size_t i = 0; i < rules.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const bool may_exclude = (has_test[i] || has_test[j]) && !takes_all[i] && !takes_all[j];
        if (!may_exclude && compete(*rules[i], *rules[j], outputs_[index])) return false;
      }
    }
    return true;
  }

  /// Whether the rules accept the same input and may give different outputs for it.
  bool compete(const Rule& first, const Rule& second, const std::vector<bool>& is_output) {
    store_.undo({});
    const Frame left = store_.allocate(first.slots);
    const Frame right = store_.allocate(second.slots);
    for (std::size_t i = 0; i < is_output.size(); ++i) {
      if (!is_output[i] && !store_.match(*first.head[i], store_.build(*second.head[i], right), left))
        return false;
    }
    if (!within_ranges(first, left) || !within_ranges(second, right)) return false;
    for (std::size_t i = 0; i < is_output.size(); ++i) {
      const Value result = store_.build(*first.head[i], left);
      if (store_.are_equal(result, store_.build(*second.head[i], right)) != Truth::True) return true;
    }
    return false;
  }

  bool within_ranges(const Rule& rule, Frame frame) {
    for (const Call& call : rule.body) {
      for (std::size_t i = 0; i < call.args.size(); ++i) {
        const Interval& range = program_.procedures[call.procedure].ranges[i];
        if (range != Interval() && !store_.narrow(store_.build(*call.args[i], frame), range)) return false;
      }
    }
    return true;
  }

  const Program& program_;
  Outputs outputs_;
  std::size_t doubts_ = 0;
  Store store_;
};

}  // namespace

void infer_outputs(Program& program) {
  const OutputInference last(program, false);
  const OutputInference first(program, true);
  const Outputs& best = first.misfit() < last.misfit() ? first.outputs() : last.outputs();
  for (std::size_t i = 0; i < best.size(); ++i) program.procedures[i].is_output = best[i];
}

}  // namespace catabs::refute
