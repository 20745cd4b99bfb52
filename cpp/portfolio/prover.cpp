#include "portfolio/prover.h"

#include <algorithm>

#include "check/check_derivation.h"
#include "check/check_proof.h"
#include "engines/counterexamples/counterexample.h"

namespace catabs {
namespace {

/// For a counterexample of T_wo, which only guides the search.
constexpr Seconds kTraceLimit{1};

}  // namespace

Finding Prover::accept(Proof proof, const std::string& method) const {
  log_.phase("checking");
  const std::string fault = check_proof(problem_, property_, proof).fault;
  if (fault.empty()) return {.proof = std::move(proof), .method = method};
  log_.setback("The model from " + method + " failed its check: " + fault + ".");
  return {};
}

Finding Prover::accept(std::optional<Derivation> counterexample, const std::string& method) const {
  if (!counterexample) return {};
  log_.phase("checking");
  const std::string fault = check_derivation(problem_, property_, *counterexample);
  if (fault.empty()) return {.counterexample = std::move(counterexample), .method = method};
  log_.setback("The counterexample from " + method + " failed its check: " + fault + ".");
  return {};
}

Progress Prover::infer(const Encoding& encoding, Precision precision, Invariants& invariants) const {
  log_.phase("invariants");
  invariants = infer_invariants(encoding.clauses(), precision);
  log_.phase("trimming");
  const std::optional<Invariants> needed = needed_for_queries(encoding.clauses(), invariants);
  if (!needed) return {};
  return {accept(encoding.lift_model(*needed), "invariants of " + encoding.name())};
}

Progress Prover::solve(const Encoding& encoding, const Invariants& invariants, SolverRequest request) const {
  const std::string solver = solver_ == SolverKind::Z3 ? "Z3" : "Eldarica";
  const std::string method = solver + " on " + encoding.name();
  log_.phase(solver);
  request.kind = solver_;
  SolverReply reply = run_solver(strengthen(encoding.clauses(), invariants), request);
  if (reply.answer == smt::Answer::Unsat) return follow_refutation(encoding, reply.atoms, method);
  if (reply.answer == smt::Answer::Unknown) {
    if (!request.limit) log_.setback(method + ": " + reply.reason);
    return {};
  }
  if (!invariants.empty()) {
    log_.phase("trimming");
    reply.model.insert(reply.model.begin(), invariants.begin(), invariants.end());
    if (auto needed = needed_for_queries(encoding.clauses(), reply.model)) reply.model = std::move(*needed);
  }
  Progress progress{accept(encoding.lift_model(reply.model), method)};
  // Z3 often rebuilds the models of the predicates that it inlined wrongly.
  const bool may_have_inlined =
      solver_ == SolverKind::Z3 && std::ranges::count(request.z3_parameters, kNoInlining[0]) == 0;
  if (progress.decided() || !may_have_inlined) return progress;
  request.z3_parameters.insert(request.z3_parameters.end(), kNoInlining.begin(), kNoInlining.end());
  return solve(encoding, invariants, request);
}

Progress Prover::follow_refutation(const Encoding& encoding, const std::vector<Atom>& atoms,
                                   const std::string& method) const {
  log_.phase("replaying");
  const auto& abstraction = encoding.abstraction();
  if (!abstraction || abstraction->variant != Variant::Without) {
    const std::optional<Derivation> derivation =
        complete_counterexample(problem_, property_, encoding.lift_atoms(atoms));
    if (!derivation)
      log_.setback(method + " answered unsat, but its refutation does not replay on the source.");
    return {accept(derivation, method)};
  }
  const auto erased =
      within(kTraceLimit, [&] { return complete_counterexample(encoding.clauses(), property_, atoms); });
  if (!erased) {
    log_.setback(method + " answered unsat, but its refutation could not be replayed.");
    return {};
  }
  Progress progress{.too_weak = true,
                    .spurious = unroll(abstraction->transformation, abstraction->catalog, *erased)};
  if (const auto real = progress.spurious ? realize(*progress.spurious) : std::nullopt) {
    progress.finding = accept(complete_counterexample(problem_, property_, *real), method);
  }
  return progress;
}

}  // namespace catabs
