#pragma once

#include <optional>

#include "smt/solver.h"
#include "smt/z3_bridge.h"

namespace catabs::smt {

/// One solver of libz3, which gets the formulas as they are. The members mean what they do in Solver.
class Z3Solver {
 public:
  explicit Z3Solver(Effort effort) { limit(effort); }

  /// For each check from now on.
  void limit(Effort effort);
  void add(const Term& formula);
  void push();
  void pop() { solver_.pop(); }
  Answer check(const Terms& assumptions);
  Term value(const Term& term);
  Terms core();
  double effort_spent() const;

  const Z3Bridge& bridge() const { return bridge_; }

 private:
  Z3Bridge bridge_;
  z3::solver solver_{bridge_.z3(), z3::solver::simple()};
  std::optional<z3::model> model_;
  std::optional<Effort> effort_;
  /// Z3 could not take a formula, so only Unsat can be believed.
  bool incomplete_ = false;
};

}  // namespace catabs::smt
