#pragma once

#include "engines/interface/options.h"
#include "evidence/evidence.h"
#include "smt/solver.h"
#include "support/interrupt.h"

namespace catabs {

struct SolverRequest {
  SolverKind kind = SolverKind::Z3;
  /// After so much work the solver gives up. Eldarica counts none, and gets the time that Z3 would take.
  std::optional<smt::Effort> effort;
  /// More parameters for Z3, as "fp.spacer.global=false". They override the defaults.
  std::vector<std::string> z3_parameters;
  /// First asks the linked library in place of the pinned Z3, which spares a process.
  /// See smt/script.h for who may; there must be no `effort`.
  bool tries_library = false;
};

/// What a solver claims. It may be wrong.
struct SolverReply {
  smt::Answer answer = smt::Answer::Unknown;
  std::vector<PredicateLemma> model;  ///< With Sat. A formula may hold quantifiers.
  std::vector<Atom> atoms;            ///< With Unsat: the ground atoms of its refutation.
  std::string reason;                 ///< With Unknown: it gave up, crashed, printed rubbish...
};

/// Far more time than Z3 takes for so much effort, as a guard against those of its loops that count none.
Seconds time_guard(smt::Effort effort);

/// Looks for the solver, and returns what the user should know about the one it finds, such as an old Z3.
/// Throws InputError if the user asked for a solver that isn't there.
std::vector<std::string> inspect_solver(SolverKind kind);

/// Runs a CHC solver on the clauses in a child process, which is gone when this returns or throws.
/// The model has one lemma for each predicate, in order. Past `effort` the answer is Unknown; past the
/// thread's deadline this throws TimedOut.
SolverReply run_solver(const Problem& problem, const SolverRequest& request);

}  // namespace catabs
