#include "report/certified.h"

namespace catabs {

std::vector<Evidence> evidence_of(const Verification& verification) {
  std::vector<Evidence> evidence;
  for (std::size_t i = 0; i < verification.properties.size(); ++i) {
    const Finding& finding = verification.properties[i].finding;
    if (finding.proof) evidence.push_back({i, *finding.proof});
    if (finding.counterexample) evidence.push_back({i, *finding.counterexample});
  }
  return evidence;
}

}  // namespace catabs
