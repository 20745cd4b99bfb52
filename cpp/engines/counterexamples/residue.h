#pragma once

#include <memory>

#include "engines/counterexamples/machine.h"
#include "smt/solver.h"

namespace catabs::refute {

/// Decides the constraints that still wait on a branch, with the SMT solver.
class ResidueSolver {
 public:
  /// Binds their variables to small values that satisfy them. If it finds none, store.reasons tells which
  /// choices are to blame.
  bool solve(Machine& machine) { return decide(machine, true); }
  /// Fails likewise, but binds nothing. It asks the solver only as often as that has paid off.
  bool may_hold(Machine& machine);
  /// From now on it fails where a short search finds no values, and never starts Z3.
  void hurry() { is_hasty_ = true; }

 private:
  bool decide(Machine& machine, bool assign);
  void prefer(const std::vector<Term>& wishes);

  std::unique_ptr<smt::Solver> solver_;
  bool is_hasty_ = false;
  std::size_t occasions_ = 0;
  std::size_t checks_ = 0;
  std::size_t refutations_ = 0;
};

}  // namespace catabs::refute
