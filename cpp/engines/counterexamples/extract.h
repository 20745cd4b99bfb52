#pragma once

#include "engines/counterexamples/machine.h"
#include "evidence/evidence.h"

namespace catabs::refute {

/// The derivation on a branch whose calls are done and whose constraints are solved, with each atom derived
/// once. Free variables get default values. Nothing if evaluation does not bear it out.
std::optional<Derivation> extract_derivation(Machine& machine);

/// The steps that step `last` rests on, and then that step.
Derivation steps_up_to(const Derivation& derivation, std::size_t last);

}  // namespace catabs::refute
