#pragma once

#include "engines/solvers/chc_solver.h"
#include "portfolio/attempt.h"

namespace catabs {

enum class Verdict { Sat, Unsat, Unknown };

/// "sat", "unsat" or "unknown".
std::string to_string(Verdict verdict);

struct VerifyOptions {
  Seconds timeout{60};
  unsigned jobs = 0;                        ///< Attempts that run at once; 0 for the number of cores.
  std::optional<std::size_t> memory_bytes;  ///< For each process.
  SolverKind solver = SolverKind::Z3;
  bool strict_abstraction = false;  ///< Use no catamorphisms beyond those that the problem declares.
  bool wants_abstraction = false;   ///< Skip induction, whose proofs come without one.
};

struct PropertyResult {
  Verdict verdict = Verdict::Unknown;
  Finding finding;
  std::vector<std::string> reasons;  ///< Why it is unknown.
};

/// Where the time went.
struct AttemptRecord {
  std::string name;
  std::size_t property = 0;
  std::string outcome;
  std::vector<std::pair<std::string, Seconds>> phases;
};

struct Verification {
  Verdict verdict = Verdict::Unknown;      ///< Unsat if any property is, Sat if all are.
  std::vector<PropertyResult> properties;  ///< One for each of Problem::properties.
  std::vector<AttemptRecord> attempts;
  std::vector<std::string> notices;  ///< About the set-up, such as an old Z3.
  Seconds elapsed{0};
};

/// Decides each property. Every verdict other than Unknown has passed check/.
/// Throws InputError for a declared catamorphism that is none, and Cancelled.
Verification verify(const Problem& problem, const VerifyOptions& options = {});

}  // namespace catabs
