#include "engines/counterexamples/ranges.h"

#include <set>

#include "engines/counterexamples/propagator.h"
#include "support/interrupt.h"

namespace catabs::refute {
namespace {

/// A bound that has moved this often is given up.
constexpr int kMovesBeforeWidening = 3;

class RangeAnalysis {
 public:
  explicit RangeAnalysis(Program& program)
      : program_(program), derivable_(program.procedures.size()), moves_(program.procedures.size()) {}

  void run() {
    std::vector<Procedure>& procedures = program_.procedures;
    std::vector<std::set<std::size_t>> callers(procedures.size());
    std::set<std::size_t> stale;
    for (std::size_t i = 0; i < procedures.size(); ++i) {
      procedures[i].ranges.resize(procedures[i].predicate.arity());
      moves_[i].resize(procedures[i].predicate.arity());
      stale.insert(i);
      for (const Rule* rule : procedures[i].rules) {
        for (const Call& call : rule->body) callers[call.procedure].insert(i);
      }
    }
    while (!stale.empty()) {
      const std::size_t next = stale.extract(stale.begin()).value();
      if (update(next)) stale.insert(callers[next].begin(), callers[next].end());
    }
    for (Procedure& procedure : procedures) {
      std::erase_if(procedure.rules, [&](const Rule* rule) { return !head_ranges(*rule); });
    }
  }

 private:
  /// Nothing if the rule does not apply to what is derivable so far.
  std::optional<std::vector<Interval>> head_ranges(const Rule& rule) {
    poll_interrupt();
    store_.undo({});
    const Frame frame = store_.allocate(rule.slots);
    for (const Call& call : rule.body) {
      if (!derivable_[call.procedure]) return std::nullopt;
      for (std::size_t i = 0; i < call.args.size(); ++i) {
        if (!call.args[i]->sort.is_int()) continue;
        const Interval& range = program_.procedures[call.procedure].ranges[i];
        if (!store_.narrow(store_.build(*call.args[i], frame), range)) return std::nullopt;
      }
    }
    for (int round = 0; round < 2; ++round) {
      for (const Constraint& constraint : rule.constraints) {
        if (propagate(constraint, frame, store_, program_.constants) == Outcome::Failed) return std::nullopt;
      }
    }
    std::vector<Interval> ranges;
    for (const Node* arg : rule.head) {
      const bool is_int = arg->sort.is_int();
      ranges.push_back(is_int ? store_.bounds(store_.resolve(store_.build(*arg, frame))) : Interval());
    }
    return ranges;
  }

  bool update(std::size_t index) {
    Procedure& procedure = program_.procedures[index];
    const std::vector<Interval> before = procedure.ranges;
    const bool was_derivable = derivable_[index];
    for (const Rule* rule : procedure.rules) {
      const std::optional<std::vector<Interval>> ranges = head_ranges(*rule);
      if (!ranges) continue;
      for (std::size_t i = 0; i < ranges->size(); ++i) {
        procedure.ranges[i] = derivable_[index] ? procedure.ranges[i].hull((*ranges)[i]) : (*ranges)[i];
      }
      derivable_[index] = true;
    }
    for (std::size_t i = 0; i < before.size(); ++i) {
      Interval& range = procedure.ranges[i];
      if (range == before[i] || ++moves_[index][i] <= kMovesBeforeWidening) continue;
      if (range.low < before[i].low) range.low = -Interval::kInfinite;
      if (range.high > before[i].high) range.high = Interval::kInfinite;
    }
    return derivable_[index] != was_derivable || procedure.ranges != before;
  }

  Program& program_;
  Store store_;
  std::vector<bool> derivable_;
  std::vector<std::vector<int>> moves_;
};

}  // namespace

void infer_ranges(Program& program) { RangeAnalysis(program).run(); }

}  // namespace catabs::refute
