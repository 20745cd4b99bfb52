#pragma once

#include "chc/variable_pool.h"
#include "engines/induction/theory.h"

namespace catabs::induction {

/// Collects the terms about which stuck goals would like a law: a function that waits for the result of
/// another, with variables for the rest.
class Targets {
 public:
  void note(const Terms& literals, const Theory& theory);
  /// Some that it has not given before, the most wanted first.
  Terms take(std::size_t most);

 private:
  void add(const Term& pattern, std::size_t weight);

  VariablePool standard_variables_;
  Terms waiting_;
  TermMap<std::size_t> votes_;
};

}  // namespace catabs::induction
