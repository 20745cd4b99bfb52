#pragma once

#include "chc/problem.h"

namespace catabs {

/// For each predicate, by its number: which arguments are results.
using Outputs = std::vector<std::vector<bool>>;

/// Longer rules and lists of arguments are not analysed, since the work is quadratic.
inline constexpr std::size_t kLargestAnalysed = 300;

/// How values travel from the inputs of a rule through its body.
struct Flow {
  bool computes_outputs = true;
  bool has_test = false;
  bool is_stuck = false;  ///< The inputs of a call never become known.
  bool rewrites = false;  ///< An output of a call was known before, in whole or in part.
};

/// A clause as the variables that each of its parts has.
class FlowRule {
 public:
  FlowRule(const Clause& normal, const PredicateMap<std::size_t>& numbers,
           const std::unordered_set<Predicate>& negations);

  /// `is_output` is about its head.
  Flow trace(const std::vector<bool>& is_output, const Outputs& outputs) const;
  /// Whether its head takes any inputs.
  bool has_free_inputs(const std::vector<bool>& is_output) const;
  /// Whether both accept some input, and may give different outputs for it.
  bool competes_with(const FlowRule& other, const std::vector<bool>& is_output) const;
  /// How many variables are results of several calls.
  std::size_t produced_twice(const Outputs& outputs) const;

 private:
  using Slots = std::vector<std::size_t>;
  struct Call {
    std::size_t predicate = 0;
    bool is_negation = false;
    Terms args;
    std::vector<Slots> slots;

    Slots slots_of(const std::vector<bool>& is_output, bool outputs) const;
  };
  struct Constraint {
    bool compares = false;
    Slots slots;
  };
  class Tracer;

  Call head_;
  std::vector<Call> body_;
  std::vector<Constraint> constraints_;
  TermMap<std::size_t> slots_;
  TermSet stepped_;  ///< The variables of equations, such as a counter that goes down by one.
};

}  // namespace catabs
