#pragma once

#include "analysis/functions/tester.h"

namespace catabs {

/// A simpler term over `inputs` that agrees with `term` in all tests within `domain`, or else `term`: a
/// constant, a comparison, a sum, or one of the `earlier` relations, perhaps negated or turned round.
Term closed_form(const Term& term, const Terms& inputs, const Term& domain,
                 const std::vector<RecursiveFunction>& earlier, Tester& tester);

}  // namespace catabs
