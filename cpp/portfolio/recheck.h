#pragma once

#include "portfolio/verify.h"

namespace catabs {

/// The text of a file with the proof or counterexample of each property that was decided.
std::string write_evidence(const Problem& problem, const Verification& verification);

enum class CheckSolver { Libz3, Cvc5 };

struct RecheckOptions {
  Seconds timeout{60};
  CheckSolver solver = CheckSolver::Libz3;  ///< What decides the obligations of a proof.
};

/// Runs only the checker on stored evidence. A property for which there is none, or no time, is Unknown.
/// Throws InputError if the evidence is damaged or doesn't establish its claim, and Cancelled. What the
/// meaning of the problem rests on must have been proved before.
Verification recheck(const Problem& problem, const std::string& evidence_name, std::string_view evidence,
                     const RecheckOptions& options = {});

}  // namespace catabs
