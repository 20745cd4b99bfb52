#include "portfolio/strategy.h"

#include <algorithm>

#include "chc/dependencies.h"
#include "engines/counterexamples/counterexample.h"
#include "engines/induction/induction.h"
#include "engines/invariants/reversal.h"
#include "portfolio/discovery.h"

namespace catabs {
namespace {

using Method = std::function<Finding(const Prover&)>;
using Encoder = std::function<Encoding(const Prover&)>;

Finding search(const Prover& prover) {
  prover.log().phase("searching");
  return prover.accept(search_counterexample(prover.problem(), prover.property()),
                       "a search on the source clauses");
}

Finding induct(const Prover& prover) {
  prover.log().phase("induction");
  std::optional<Proof> proof = prove_by_induction(prover.problem(), prover.property());
  return proof ? prover.accept(std::move(*proof), "structural induction") : Finding();
}

Finding conclude(const Prover& prover, Progress progress) {
  if (progress.too_weak && !progress.decided()) {
    prover.log().setback(
        "T_wo is unsatisfiable. That doesn't refute the property: it only means that the given abstraction "
        "is too weak to prove it.");
  }
  return std::move(progress.finding);
}

/// Invariants, if a precision is given, then the solver with their help.
Method infer_then_solve(const Encoder& encode, std::optional<Precision> precision,
                        const SolverRequest& request = {}) {
  return [=](const Prover& prover) {
    prover.log().phase("transforming");
    const Encoding encoding = encode(prover);
    Invariants invariants;
    if (precision) {
      Progress progress = prover.infer(encoding, *precision, invariants);
      if (progress.decided()) return std::move(progress.finding);
    }
    return conclude(prover, prover.solve(encoding, invariants, request));
  };
}

Encoding source(const Prover& prover) { return {prover.problem(), prover.property()}; }

Encoding reversed_source(const Prover& prover) {
  return {prover.problem(), prover.property(), Encoding::Direction::Reversed};
}

}  // namespace

std::vector<Attempt> plan_attempts(const Problem& problem, const Catalog& catalog, std::size_t property,
                                   const VerifyOptions& options) {
  std::vector<Attempt> attempts;
  const auto plan = [&](const std::string& name, double weight, double handicap, const Method& method) {
    attempts.push_back(
        {name, property, weight, Seconds(handicap), [&problem, property, &options, method](AttemptLog& log) {
           return method(Prover(problem, property, options.solver, log));
         }});
  };
  const auto abstracted = [&](Variant variant) -> Encoder {
    return [&catalog, variant](const Prover& prover) {
      return Encoding(prover.problem(), prover.property(), catalog, variant, {.merge_cases = true});
    };
  };

  const Problem cone = cone_of(problem, property);
  if (!has_datatypes(cone)) {
    const SolverRequest plain{.z3_parameters = {"fp.spacer.global=false", kNoInlining[0], kNoInlining[1]}};
    plan("solver", 2, 0, infer_then_solve(source, {}));
    plan("counterexample search", 0.3, 0, search);
    if (is_linear(cone)) {
      plan("reversed", 1.5, 0.02, infer_then_solve(reversed_source, {}));
      plan("reversed, with invariants", 1, 0.05, infer_then_solve(reversed_source, Precision::Linear));
    }
    plan("solver with invariants", 0.7, 0.05, infer_then_solve(source, Precision::Linear));
    plan("solver without guidance", 1, 0.1, infer_then_solve(source, {}, plain));
    return attempts;
  }
  const bool is_annotated = !problem.catamorphisms.empty();
  if (is_annotated || options.strict_abstraction) {
    plan("T_wo", 2, 0, infer_then_solve(abstracted(Variant::Without), Precision::Cases));
  }
  plan("counterexample search", is_annotated ? 0.3 : 0.6, 0, search);
  if (is_annotated || options.strict_abstraction) {
    plan("T_wo, few invariants", 1, 0.2, infer_then_solve(abstracted(Variant::Without), Precision::Linear));
    plan("T_w&wo", 0.5, 0.2, infer_then_solve(abstracted(Variant::WithAndWithout), {}));
  }
  // What the user's annotations don't need waits for those that use them.
  const double share = is_annotated ? 0.25 : 1;
  const double delay = is_annotated ? 0.4 : 0;
  if (!options.strict_abstraction) {
    plan("refinement", 2 * share, delay,
         [](const Prover& prover) { return refine_abstraction(prover, true); });
    // A proof by abstraction gives the user directives and contracts to keep, so it is worth a moment more.
    attempts.back().fair_chance = std::clamp(options.timeout / 50, Seconds(0.4), Seconds(4));
    plan("refinement without invariants", 0.6 * share, delay + 0.3,
         [](const Prover& prover) { return refine_abstraction(prover, false); });
  }
  if (options.wants_abstraction) return attempts;
  if (!options.strict_abstraction) {
    plan("induction", 2 * share, delay + 0.1, induct);
    attempts.back().is_second_best = true;
  }
  plan("source", 0.3, delay + 0.1, infer_then_solve(source, {}));
  return attempts;
}

}  // namespace catabs
