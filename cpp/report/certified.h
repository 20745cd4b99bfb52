#pragma once

#include "portfolio/verify.h"
#include "report/certificate.h"

namespace catabs {

/// The proof or counterexample of each property that was decided, for write_certificate.
std::vector<Evidence> evidence_of(const Verification& verification);

}  // namespace catabs
