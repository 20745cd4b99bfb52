#pragma once

#include <array>

#include "engines/encodings/encoding.h"
#include "engines/interface/context.h"
#include "engines/invariants/invariants.h"
#include "engines/refinement/abstract_trace.h"
#include "engines/solvers/chc_solver.h"

// The steps of which the attempts on an encoding are made.
namespace catabs {

/// Parameters for Z3. Inlining often helps it, but its models then have quantifiers.
inline constexpr std::array kNoInlining{"fp.xform.inline_eager=false", "fp.xform.inline_linear=false"};

/// How one step on an encoding ended.
struct Progress {
  Finding finding;
  /// An over-approximation is unsatisfiable, and the source was not refuted: no more work on it can succeed.
  bool too_weak = false;
  bool is_cut_short = false;  ///< Inference ran out of effort.
  std::optional<AbstractTrace> spurious;

  bool decided() const { return finding.is_decisive(); }
};

/// Makes a counterexample of the source from the sketch of one of the encoding.
Finding replay(Context& context, const Encoding& encoding, Sketch sketch, const std::string& method);

/// A quick test of whether an over-approximation is too weak.
Progress refute_by_runs(Context& context, const Encoding& encoding);

/// Decides if the invariants suffice. They are left in `invariants` either way.
Progress infer(Context& context, const Encoding& encoding, Precision precision, Invariants& invariants,
               std::optional<smt::Effort> effort = {});

/// Runs the CHC solver, helped by the invariants.
Progress solve(Context& context, const Encoding& encoding, const Invariants& invariants,
               SolverRequest request = {});

}  // namespace catabs
