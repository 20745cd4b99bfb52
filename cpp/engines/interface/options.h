#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "support/interrupt.h"

namespace catabs {

enum class SolverKind { Z3, Eldarica };

/// How far a run has come.
struct Status {
  Seconds elapsed{0};
  std::size_t decided = 0;
  std::size_t properties = 0;
  std::size_t publications = 0;      ///< How often an engine has added to the store of lemmas.
  std::vector<std::string> running;  ///< The attempts that have a processor.
};

struct VerifyOptions {
  Seconds timeout{60};
  unsigned jobs = 0;                        ///< Attempts that run at once; 0 for the number of cores.
  std::optional<std::size_t> memory_bytes;  ///< For each process.
  SolverKind solver = SolverKind::Z3;
  bool strict_abstraction = false;   ///< Use no catamorphisms beyond those that the problem declares.
  bool wants_abstraction = false;    ///< Skip the engines whose proofs come without one.
  bool stops_at_violation = false;   ///< Leave the other properties unknown once one is violated.
  std::vector<std::string> engines;  ///< Some of engine_names(); empty for all.
  /// Gets a line, without its newline, for each event of the run.
  std::function<void(const std::string&)> log;
  /// Is called several times a second.
  std::function<void(const Status&)> progress;
};

}  // namespace catabs
