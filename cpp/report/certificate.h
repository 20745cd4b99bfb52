#pragma once

#include "evidence/file.h"

namespace catabs {

/// A self-contained SMT-LIB script with one check-sat, which answers `unsat` when all the evidence is valid.
/// Each entry names its property. `version` is that of catabs, for the comment on top.
std::string write_certificate(const Problem& problem, const std::vector<EvidenceEntry>& evidence,
                              const std::string& version);

}  // namespace catabs
