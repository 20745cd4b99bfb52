#pragma once

#include <variant>

#include "evidence/evidence.h"

namespace catabs {

/// Why one property holds, or why it doesn't.
struct Evidence {
  std::size_t property = 0;
  std::variant<Proof, Derivation> witness;
};

/// A self-contained SMT-LIB script with one check-sat, which answers `unsat` when all the evidence is valid.
/// `version` is that of catabs, for the comment on top.
std::string write_certificate(const Problem& problem, const std::vector<Evidence>& evidence,
                              const std::string& version);

}  // namespace catabs
