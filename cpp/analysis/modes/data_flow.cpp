#include "analysis/modes/data_flow.h"

#include <algorithm>

#include "analysis/modes/flow_rule.h"
#include "support/interrupt.h"

namespace catabs {
namespace {

constexpr std::size_t kLongestRun = 4;
/// For one predicate, in pairs of rules and their arguments. Past that, its results are where the habit has
/// them.
constexpr std::size_t kMostComparisons = 300'000;

/// The predicates by number, callees first.
struct FlowProgram {
  FlowProgram(const Problem& problem, const std::unordered_set<Predicate>& disequalities,
              const PredicateMap<Positions>& declared) {
    PredicateMap<std::size_t> numbers;
    std::unordered_set<Predicate> negations;
    for (const Component& group : components_from(problem, problem.predicates)) {
      std::vector<std::size_t>& members = open_groups.emplace_back();
      for (const Predicate& predicate : group) {
        numbers.emplace(predicate, predicates.size());
        const bool compares = disequalities.contains(predicate);
        // Between two values, each side of a disequality is a function of the other.
        if (compares && is_two_valued(predicate.sorts()[0])) negations.insert(predicate);
        std::vector<bool>& is_output = given.emplace_back(predicate.arity());
        if (const auto found = declared.find(predicate); found != declared.end()) {
          for (const std::size_t position : found->second) is_output[position] = true;
        } else if (!compares || negations.contains(predicate)) {
          members.push_back(predicates.size());
        }
        predicates.push_back(predicate);
      }
    }
    rules.resize(predicates.size());
    for (const Clause& clause : problem.clauses) {
      poll_interrupt();
      (clause.head ? rules[numbers.at(clause.head->predicate)] : queries)
          .emplace_back(clause, numbers, negations);
    }
  }

  std::vector<Predicate> predicates;
  std::vector<std::vector<FlowRule>> rules;
  std::vector<FlowRule> queries;
  Outputs given;
  std::vector<std::vector<std::size_t>> open_groups;  ///< Those whose results are to be inferred.
};

class OutputInference {
 public:
  OutputInference(const FlowProgram& program, Habit habit) : program_(program), outputs_(program.given) {
    for (const std::vector<bool>& declared : program.given) {
      if (!declared.empty() && declared.front() != declared.back() &&
          declared.front() != (habit == Habit::ResultsFirst))
        ++doubts_;
    }
    for (const std::vector<std::size_t>& members : program.open_groups) infer(members, habit);
  }

  const Outputs& outputs() const { return outputs_; }

  /// How badly the calls fit the outputs.
  std::size_t misfit() const {
    std::size_t total = doubts_;
    for (const FlowRule& query : program_.queries) total += query.produced_twice(outputs_);
    for (std::size_t i = 0; i < outputs_.size(); ++i) {
      if (std::ranges::count(outputs_[i], true) == 0) total += 3;
      // Each kind of flaw counts once, or the predicate with the most rules would decide alone.
      bool is_stuck = false;
      bool rewrites = false;
      for (const FlowRule& rule : program_.rules[i]) {
        if (outputs_[i].empty()) {
          total += rule.produced_twice(outputs_);
          continue;
        }
        const Flow flow = rule.trace(outputs_[i], outputs_);
        is_stuck = is_stuck || flow.is_stuck;
        rewrites = rewrites || flow.rewrites;
      }
      total += (is_stuck ? 2U : 0U) + (rewrites ? 1U : 0U);
    }
    return total;
  }

 private:
  void infer(const std::vector<std::size_t>& members, Habit habit) {
    const auto position = [&](std::size_t index, std::size_t rank) {
      return habit == Habit::ResultsFirst ? rank : outputs_[index].size() - 1 - rank;
    };
    // Predicates that call each other can only be judged together, so they start from the habit.
    for (const std::size_t index : members) {
      if (!outputs_[index].empty()) outputs_[index][position(index, 0)] = true;
    }
    for (const std::size_t index : members) {
      const std::size_t arity = outputs_[index].size();
      const std::size_t rules = program_.rules[index].size();
      if (rules * rules * arity > kMostComparisons) continue;
      // Several outputs may depend on each other, so the longest run at the habitual end is tried whole.
      for (std::size_t run = std::min(arity, kLongestRun + 1); run-- > 0;) {
        for (std::size_t rank = 0; rank < arity; ++rank) outputs_[index][position(index, rank)] = rank < run;
        if (run > 0 && is_function(index)) break;
        if (run == 1 && may_be_function(index)) {
          ++doubts_;
          break;
        }
      }
      for (std::size_t rank = 0; rank < std::min(arity, kLargestAnalysed); ++rank) {
        if (outputs_[index][position(index, rank)]) continue;
        outputs_[index][position(index, rank)] = true;
        if (!is_function(index)) outputs_[index][position(index, rank)] = false;
      }
    }
  }

  /// Rules of a function may overlap in ways that don't show here, but a comparison is no function.
  bool may_be_function(std::size_t index) const {
    const std::vector<Sort>& sorts = program_.predicates[index].sorts();
    if (sorts.size() == 2 && sorts[0] == sorts[1]) return false;
    return std::ranges::all_of(program_.rules[index], [&](const FlowRule& rule) {
      return rule.trace(outputs_[index], outputs_).computes_outputs;
    });
  }

  bool is_function(std::size_t index) const {
    poll_interrupt();
    const std::vector<FlowRule>& rules = program_.rules[index];
    const std::vector<bool>& is_output = outputs_[index];
    std::vector<bool> has_test;
    std::vector<bool> takes_all;
    for (const FlowRule& rule : rules) {
      const Flow flow = rule.trace(is_output, outputs_);
      if (!flow.computes_outputs) return false;
      has_test.push_back(flow.has_test);
      takes_all.push_back(!flow.has_test && rule.has_free_inputs(is_output));
    }
    for (std::size_t i = 0; i < rules.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const bool may_exclude = (has_test[i] || has_test[j]) && !takes_all[i] && !takes_all[j];
        if (!may_exclude && rules[i].competes_with(rules[j], is_output)) return false;
      }
    }
    return true;
  }

  const FlowProgram& program_;
  Outputs outputs_;
  std::size_t doubts_ = 0;
};

}  // namespace

Habit infer_results(const Problem& problem, const std::unordered_set<Predicate>& disequalities,
                    PredicateMap<Positions>& results) {
  const FlowProgram program(problem, disequalities, results);
  // Where several arguments could be the result, programs keep to one habit.
  const OutputInference last(program, Habit::ResultsLast);
  const OutputInference first(program, Habit::ResultsFirst);
  const Habit habit = first.misfit() < last.misfit() ? Habit::ResultsFirst : Habit::ResultsLast;
  const Outputs& best = (habit == Habit::ResultsFirst ? first : last).outputs();
  for (std::size_t i = 0; i < best.size(); ++i) {
    Mode mode{program.predicates[i], best[i]};
    mode.inputs.flip();
    results[mode.predicate] = results_of(mode);
  }
  return habit;
}

}  // namespace catabs
