#include "check/check_proof.h"

#include <algorithm>

#include "chc/build.h"
#include "check/claims.h"
#include "check/well_formed.h"

namespace catabs {
namespace {

constexpr smt::Effort kEffort = 20 * smt::kOrdinary;

class Checker {
 public:
  Checker(const Problem& problem, const Proof& proof, const Decide& decide)
      : problem_(problem), claims_(problem, proof), decide_(decide) {}

  ProofCheck run(std::optional<std::size_t> property) {
    bool stands = holds(claims_.of_functions()) && holds(claims_.of_theorems());
    for (const Clause& clause : problem_.clauses) {
      if (stands && (clause.head || clause.property == property)) stands = holds(claims_.of_clause(clause));
    }
    return std::move(check_);
  }

 private:
  bool holds(const std::vector<Claim>& claims) {
    return std::ranges::all_of(claims, [&](const Claim& claim) { return holds(claim); });
  }

  bool holds(const Claim& claim) {
    std::optional<Obligation> tried;
    smt::Answer answer = smt::Answer::Unknown;
    for (const Reach reach : {Reach::Hints, Reach::Constructors, Reach::Calls, Reach::Variables}) {
      if (reach < claim.nearest || reach > claim.farthest) continue;
      Obligation obligation = claims_.obligation(claim, reach);
      if (tried && tried->equations == obligation.equations && tried->assumptions == obligation.assumptions)
        continue;
      answer = decide_ ? decide_(obligation) : ask_libz3(obligation);
      if (answer == smt::Answer::Unsat) {
        check_.obligations.push_back(std::move(obligation));
        return true;
      }
      tried = std::move(obligation);
    }
    check_.fault =
        (answer == smt::Answer::Sat ? "it does not satisfy " : "it could not be shown to satisfy ") +
        claim.subject;
    check_.unmet = std::move(tried);
    return false;
  }

  smt::Answer ask_libz3(const Obligation& obligation) {
    if (!solver_) solver_.emplace(kEffort);
    solver_->push();
    for (const Term& equation : obligation.equations) solver_->add(equation);
    for (const Term& assumption : obligation.assumptions) solver_->add(assumption);
    solver_->add(negation(obligation.goal));
    const smt::Answer answer = solver_->check();
    solver_->pop();
    return answer;
  }

  const Problem& problem_;
  Claims claims_;
  const Decide& decide_;
  std::optional<smt::Solver> solver_;
  ProofCheck check_;
};

}  // namespace

ProofCheck check_proof(const Problem& problem, std::optional<std::size_t> property, const Proof& proof,
                       const Decide& decide) {
  std::string fault = check_well_formed(proof);
  if (!fault.empty()) return {std::move(fault)};
  return Checker(problem, proof, decide).run(property);
}

}  // namespace catabs
