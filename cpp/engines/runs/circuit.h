#pragma once

#include <optional>

#include "analysis/functions/values.h"
#include "smt/solver.h"

namespace catabs::runs {

/// Evaluates terms in a model of the solver, and tells which of their values are more than its whim: those
/// that follow from the parts of the model that make some given formulas true.
class Circuit {
 public:
  using Wire = std::size_t;

  explicit Circuit(smt::Solver& solver) : solver_(solver) {}

  /// The term is an integer, a truth value, or a datatype value of which only the constructor counts.
  Wire wire(const Term& term);

  /// To be called for each new model.
  void reset();
  Value value(Wire wire);
  /// Marks enough of the model as essential to give the wire its value.
  void justify(Wire wire);
  /// Works out what follows from the essential parts.
  void settle();
  /// As of the last `settle`; kUndefined if it doesn't follow.
  Value essential_value(Wire wire) const { return essential_[wire]; }

 private:
  struct Gate {
    Term term;
    std::vector<Wire> inputs;
    bool is_asked = false;  ///< Only the solver knows its value.
    Value constant = kUndefined;
  };

  Value ask(const Term& term);
  template <class Input>
  Value compute(const Gate& gate, const Input& input) const;

  smt::Solver& solver_;
  std::vector<Gate> gates_;  ///< Each after its inputs.
  TermMap<Wire> wires_;
  std::vector<std::optional<Value>> values_;
  std::vector<bool> justified_;
  std::vector<Value> essential_;
};

}  // namespace catabs::runs
