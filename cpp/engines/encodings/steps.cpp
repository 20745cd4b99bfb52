#include "engines/encodings/steps.h"

#include <algorithm>

#include "engines/counterexamples/counterexample.h"
#include "engines/invariants/forward_runs.h"
#include "transform/fill_in.h"

namespace catabs {
namespace {

/// For a counterexample of T_wo, which only guides the search.
constexpr Seconds kTraceLimit{1};

Sketch bare_sketch(const std::vector<Atom>& atoms) {
  Sketch sketch;
  for (const Atom& atom : atoms) sketch.steps.push_back({.atom = atom});
  return sketch;
}

/// `own` refutes an over-approximation.
Progress follow_derivation(Context& context, const Encoding& encoding, const Derivation& own,
                           const std::string& method) {
  Progress progress{.too_weak = true};
  if (const auto& abstraction = encoding.abstraction()) {
    progress.spurious = unroll(abstraction->transformation, abstraction->catalog, own);
  }
  if (const auto real = progress.spurious ? realize(*progress.spurious) : std::nullopt) {
    progress.finding =
        context.accept(complete_counterexample(context.problem(), context.property(), *real), method);
  }
  return progress;
}

Progress follow_refutation(Context& context, const Encoding& encoding, const std::vector<Atom>& atoms,
                           const std::string& method) {
  context.phase("replaying");
  const std::optional<Derivation> own = within(encoding.abstraction() ? kTraceLimit : Seconds::max(), [&] {
    return complete_counterexample(encoding.clauses(), context.property(), atoms);
  });
  if (encoding.is_exact()) {
    return {
        replay(context, encoding, own ? sketch_of(encoding.clauses(), *own) : bare_sketch(atoms), method)};
  }
  if (!own) {
    context.setback(method + " answered unsat, but its refutation could not be replayed.");
    return {};
  }
  return follow_derivation(context, encoding, *own, method);
}

}  // namespace

Finding replay(Context& context, const Encoding& encoding, Sketch sketch, const std::string& method) {
  context.phase("replaying");
  sketch = encoding.lift_sketch(std::move(sketch));
  std::optional<Derivation> derivation;
  if (!sketch.steps.empty() && sketch.steps.back().clause) derivation = fill_in(context.problem(), sketch);
  if (!derivation) {
    std::vector<Atom> atoms;
    for (const Sketch::Step& step : sketch.steps) {
      if (step.atom) atoms.push_back(*step.atom);
    }
    derivation = complete_counterexample(context.problem(), context.property(), atoms);
  }
  if (!derivation)
    context.setback(method + " answered unsat, but its refutation does not replay on the source.");
  return context.accept(std::move(derivation), method);
}

Progress refute_by_runs(Context& context, const Encoding& encoding) {
  context.phase("running");
  const std::optional<Derivation> own = ForwardRuns(encoding.clauses()).refute();
  if (!own) return {};
  Progress progress = follow_derivation(context, encoding, *own, "runs of " + encoding.name());
  // Refinement learns nothing from one that is too large to unroll, and the solver may have a shorter one.
  return progress.spurious ? progress : Progress();
}

Progress infer(Context& context, const Encoding& encoding, Precision precision, Invariants& invariants,
               std::optional<smt::Effort> effort) {
  context.phase("invariants");
  std::optional<Invariants> found = infer_invariants(encoding.clauses(), precision, effort);
  if (!found) return {.is_cut_short = true};
  invariants = std::move(*found);
  context.phase(kTrimming);
  const std::optional<Invariants> needed = needed_for_queries(encoding.clauses(), invariants);
  if (!needed) return {};
  return {context.accept(encoding.lift_model(*needed), "invariants of " + encoding.name())};
}

Progress solve(Context& context, const Encoding& encoding, const Invariants& invariants,
               SolverRequest request) {
  const std::string solver = context.options().solver == SolverKind::Z3 ? "Z3" : "Eldarica";
  const std::string method = solver + " on " + encoding.name();
  context.phase(solver);
  request.kind = context.options().solver;
  context.count("solver runs");
  SolverReply reply = run_solver(strengthen(encoding.clauses(), invariants), request);
  if (reply.answer == smt::Answer::Unsat) return follow_refutation(context, encoding, reply.atoms, method);
  if (reply.answer == smt::Answer::Unknown) {
    if (!request.effort) context.setback(method + ": " + reply.reason);
    return {};
  }
  if (!invariants.empty()) {
    context.phase(kTrimming);
    reply.model.insert(reply.model.begin(), invariants.begin(), invariants.end());
    if (auto needed = needed_for_queries(encoding.clauses(), reply.model)) reply.model = std::move(*needed);
  }
  Progress progress{context.accept(encoding.lift_model(reply.model), method)};
  // Z3 often rebuilds the models of the predicates that it inlined wrongly.
  const bool may_have_inlined = context.options().solver == SolverKind::Z3 &&
                                std::ranges::count(request.z3_parameters, kNoInlining[0]) == 0;
  if (progress.decided() || !may_have_inlined) return progress;
  request.z3_parameters.insert(request.z3_parameters.end(), kNoInlining.begin(), kNoInlining.end());
  return solve(context, encoding, invariants, request);
}

}  // namespace catabs
