#pragma once

#include "portfolio/verify.h"

namespace catabs {

/// What to show besides verdicts, counterexample values, reasons and a found abstraction.
struct ReportOptions {
  bool model = false;       ///< The lemmas of each proof, as contracts.
  bool derivation = false;  ///< The derivation tree of each counterexample.
  bool stats = false;       ///< Where the time went.
};

/// The verdict on a line of its own, then what it means for each property. Without the notices.
std::string text_report(const Problem& problem, const Verification& verification,
                        const ReportOptions& options = {});

}  // namespace catabs
