#pragma once

#include "analysis/functions/routine.h"
#include "engines/runs/stock.h"

namespace catabs::runs {

/// Runs the queries and the studied predicates on values from the stock, and records every atom that it
/// derives.
class Runner {
 public:
  Runner(const Program& program, Stock& stock, Interpreter& interpreter);

  /// Goes on for about so many actions. False if a run has met a whole query, so that no proof can exist.
  bool explore(std::size_t work);

  /// The arguments of up to `count` atoms, about as many of each size.
  std::vector<Tuple> atoms_of(const Predicate& predicate, std::size_t count);

 private:
  struct Procedure {
    std::vector<std::size_t> results;
    bool is_function = false;
    std::vector<Routine> routines;
    std::unordered_map<Tuple, std::vector<Tuple>, TupleHash> answers;  ///< By the inputs.
    std::map<std::size_t, std::vector<Tuple>> atoms;                   ///< By size.
  };

  void run_alone(const Predicate& predicate);
  bool run_query(const Routine& query);
  std::optional<Tuple> call(const Predicate& predicate, const Tuple& inputs);
  void record(const Predicate& predicate, const Tuple& inputs, const Tuple& outputs);
  bool perform(const Routine& routine, const Routine::Action& action, Tuple& slots);
  std::optional<Tuple> evaluate(const std::vector<Interpreter::Program>& terms, const Tuple& slots);

  const Program& program_;
  Stock& stock_;
  Interpreter& interpreter_;
  std::vector<Routine> queries_;
  PredicateMap<Procedure> procedures_;
  std::size_t work_ = 0;
  std::size_t calls_left_ = 0;  ///< In the present run.
};

}  // namespace catabs::runs
