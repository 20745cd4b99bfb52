#include "portfolio/ledger.h"

#include <algorithm>

#include "check/check_derivation.h"

namespace catabs {

Ledger::Receipt Ledger::record(const std::string& evidence) {
  auto [property, finding] = std::move(decode_evidence(problem_, evidence).at(0));
  if (property && finding.counterexample) {
    const std::string fault = check_derivation(problem_, *property, *finding.counterexample);
    if (!fault.empty()) return {.fault = "gave a counterexample that failed its check: " + fault};
    finding.proof.reset();
  }
  const Verdict verdict = finding.proof ? Verdict::Sat : Verdict::Unsat;
  if (finding.proof) {
    proofs_.push_back(*finding.proof);
    ++publications_;
  }
  if (property && results_[*property].verdict == Verdict::Unknown) {
    results_[*property] = {verdict, std::move(finding)};
    ++decided_;
  }
  if (has_open()) store_.post(evidence);
  return {property, verdict};
}

void Ledger::add_reason(std::optional<std::size_t> property, const std::string& reason, bool essential) {
  constexpr std::size_t kMostReasons = 12;
  for (std::size_t index = property.value_or(0); index < (property ? *property + 1 : results_.size());
       ++index) {
    std::vector<std::string>& reasons = results_[index].reasons;
    if (std::ranges::find(reasons, reason) == reasons.end() && (essential || reasons.size() < kMostReasons)) {
      reasons.push_back(reason);
    }
  }
}

void Ledger::add_obstacle(const std::vector<std::string>& fields) {
  constexpr int kFirstCall = 4;
  std::vector<Obstacle>& obstacles = results_.at(std::stoul(fields.at(0))).obstacles;
  std::erase_if(obstacles, [&](const Obstacle& earlier) { return earlier.claim == fields.at(2); });
  obstacles.push_back(
      {std::stoul(fields.at(1)), fields.at(2), {fields.begin() + kFirstCall, fields.end()}, fields.at(3)});
}

Verification Ledger::summary() {
  ProofUnion known;
  for (std::size_t index = 0; index < proofs_.size() && has_open(); ++index) known.add(proofs_[index]);
  for (PropertyResult& result : results_) {
    if (result.verdict != Verdict::Unknown) {
      result.reasons.clear();
      result.obstacles.clear();
    } else if (result.reasons.empty()) {
      result.reasons.emplace_back("every attempt ended without a proof or a counterexample");
    }
  }
  return {.properties = std::move(results_), .known = known.proof()};
}

}  // namespace catabs
