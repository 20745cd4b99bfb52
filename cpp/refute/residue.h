#pragma once

#include <memory>

#include "refute/machine.h"
#include "smt/solver.h"

namespace catabs::refute {

/// Decides the constraints that still wait on a branch, with the SMT solver.
class ResidueSolver {
 public:
  /// False unless they are shown to be satisfiable, and then store.reasons tells which choices are to blame.
  bool check(Machine& machine) { return decide(machine, false); }
  /// The same, but it also binds their variables to small values that satisfy them.
  bool solve(Machine& machine) { return decide(machine, true); }

 private:
  bool decide(Machine& machine, bool assign);
  void prefer(const std::vector<Term>& wishes);

  std::unique_ptr<smt::Solver> solver_;
};

}  // namespace catabs::refute
