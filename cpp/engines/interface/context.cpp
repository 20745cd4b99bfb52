#include "engines/interface/context.h"

#include "chc/dependencies.h"
#include "check/check_derivation.h"
#include "check/check_proof.h"
#include "evidence/parts.h"

namespace catabs {

const Proof& Context::known() {
  for (const auto& [property, finding] : outside_.news()) {
    if (property) decided_.insert(*property);
    if (finding.proof) store_.add(*finding.proof);
  }
  return store_.proof();
}

bool Context::is_open(std::size_t property) {
  known();
  return !decided_.contains(property);
}

std::vector<std::size_t> Context::open_properties() {
  known();
  std::vector<std::size_t> open;
  for (std::size_t property = 0; property < problem_.properties.size(); ++property) {
    if (!decided_.contains(property)) open.push_back(property);
  }
  return open;
}

bool Context::publish(const Proof& lemmas) {
  // Repeating what is known would wake the other engines for nothing.
  known();
  if (store_.contains(lemmas)) return true;
  if (!fault_of({}, lemmas).empty()) return false;
  count("lemmas published", lemmas.statements());
  outside_.submit({{}, {.proof = lemmas}});
  store_.add(lemmas);
  return true;
}

Finding Context::accept(const Proof& proof, const std::string& method) {
  Proof relevant = relevant_part(property_, proof);
  const std::string fault = fault_of(property_, relevant);
  if (fault.empty()) return {.proof = std::move(relevant), .method = method};
  setback("The model from " + method + " failed its check: " + fault + ".");
  return {};
}

Finding Context::accept(std::optional<Derivation> counterexample, const std::string& method) {
  if (!counterexample) return {};
  phase(kChecking);
  const std::string fault = check_derivation(problem_, property_, *counterexample);
  if (fault.empty()) return {.counterexample = std::move(counterexample), .method = method};
  setback("The counterexample from " + method + " failed its check: " + fault + ".");
  return {};
}

bool Context::settle(std::size_t property, const Proof& proof, const std::string& method) {
  const Proof relevant = relevant_part(property, proof);
  if (!fault_of(property, relevant).empty()) return false;
  outside_.submit({property, {.proof = relevant, .method = method}});
  decided_.insert(property);
  store_.add(relevant);
  return true;
}

void Context::phase(const std::string& name) {
  flush_counters();
  outside_.phase(phase_ = name);
}

void Context::count(const std::string& name, std::size_t amount) {
  constexpr Seconds kInterval{0.1};
  if (amount > 0) unsent_counts_[name] += amount;
  if (Clock::now() - flushed_at_ > kInterval) flush_counters();
}

void Context::flush_counters() {
  for (const auto& [name, amount] : std::exchange(unsent_counts_, {})) outside_.count(name, amount);
  flushed_at_ = Clock::now();
}

std::string Context::fault_of(std::optional<std::size_t> property, const Proof& proof) {
  const std::string before = phase_;
  phase(kChecking);
  const ProofCheck check = check_proof(problem_, property, proof);
  count("obligations", check.obligations.size());
  phase(before.empty() ? phase_ : before);
  return check.fault;
}

Proof Context::relevant_part(std::size_t property, const Proof& proof) const {
  return restricted_to(proof, reached_from(problem_, queried_predicates(problem_, property)));
}

}  // namespace catabs
