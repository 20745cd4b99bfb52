#pragma once

#include "analysis/ranges.h"
#include "support/diagnostic.h"

namespace catabs {

/// A rule that could not be proved total or functional.
struct Fault {
  std::size_t constructor = 0;
  Term formula;  ///< Its models are the inputs on which the rule fails.
  /// Empty if the rule is not total. Else the variables of the formula that stand for two different results.
  Terms first;
  Terms second;
};

/// The error, with an example.
Diagnostic describe(const Fault& fault, const Scheme& scheme, const SchemeOf& scheme_of);

}  // namespace catabs
