#pragma once

#include <array>

#include "engines/invariants/invariants.h"
#include "engines/refinement/abstract_trace.h"
#include "portfolio/encoding.h"
#include "portfolio/verify.h"

namespace catabs {

/// Parameters for Z3. Inlining often helps it, but its models then have quantifiers.
inline constexpr std::array kNoInlining{"fp.xform.inline_eager=false", "fp.xform.inline_linear=false"};

/// How one step on an encoding ended.
struct Progress {
  Finding finding;
  /// T_wo is unsatisfiable, and the source was not refuted: no more work on this encoding can succeed.
  bool too_weak = false;
  std::optional<AbstractTrace> spurious;

  bool decided() const { return finding.proof || finding.counterexample; }
};

/// The steps that attempts are made of. This is the only way to a Finding, and it leads through check/.
class Prover {
 public:
  Prover(const Problem& problem, std::size_t property, SolverKind solver, AttemptLog& log)
      : problem_(problem), property_(property), solver_(solver), log_(log) {}

  const Problem& problem() const { return problem_; }
  std::size_t property() const { return property_; }
  AttemptLog& log() const { return log_; }

  Finding accept(Proof proof, const std::string& method) const;
  Finding accept(std::optional<Derivation> counterexample, const std::string& method) const;

  /// Decides if the invariants suffice. They are left in `invariants` either way.
  Progress infer(const Encoding& encoding, Precision precision, Invariants& invariants) const;

  /// Runs the CHC solver, helped by the invariants.
  Progress solve(const Encoding& encoding, const Invariants& invariants, SolverRequest request = {}) const;

 private:
  Progress follow_refutation(const Encoding& encoding, const std::vector<Atom>& atoms,
                             const std::string& method) const;

  const Problem& problem_;
  std::size_t property_;
  SolverKind solver_;
  AttemptLog& log_;
};

}  // namespace catabs
