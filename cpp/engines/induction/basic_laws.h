#pragma once

#include "analysis/functions/tester.h"

namespace catabs::induction {

/// Laws that most proofs over the functions need: those of sums of Peano numbers, and what a measure makes of
/// a concatenation or of a rearrangement.
Terms basic_laws(const std::vector<RecursiveFunction>& functions, Tester& tester);

}  // namespace catabs::induction
