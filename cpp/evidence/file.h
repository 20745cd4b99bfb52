#pragma once

#include <string_view>

#include "evidence/evidence.h"

// The format `catabs-evidence`, which docs/evidence.md describes. Workers speak it too.
namespace catabs {

inline constexpr const char* kEvidenceFormat = "catabs-evidence";
inline constexpr std::size_t kEvidenceVersion = 1;

struct EvidenceEntry {
  std::optional<std::size_t> property;  ///< Without one, the proof only offers its lemmas.
  Finding finding;
};

/// One line of JSON, linear in the number of distinct terms. They may use only the problem's datatypes.
std::string encode_evidence(const Problem& problem, const std::vector<EvidenceEntry>& entries);

/// Variables come back as new ones with the same names. Terms are well sorted; nothing else is checked.
/// Throws an InputError at `place` if the text is damaged or speaks of something that the problem lacks.
std::vector<EvidenceEntry> decode_evidence(const Problem& problem, std::string_view text,
                                           const Place& place = {});

}  // namespace catabs
