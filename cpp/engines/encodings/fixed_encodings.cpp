#include "engines/encodings/fixed_encodings.h"

#include "engines/encodings/steps.h"

namespace catabs {
namespace {

/// Invariants, if a precision is given, then the solver with their help.
Finding infer_then_solve(Context& context, const Encoding& encoding, std::optional<Precision> precision,
                         const SolverRequest& request = {}) {
  Invariants invariants;
  Progress progress = precision ? infer(context, encoding, *precision, invariants) : Progress();
  if (!progress.decided()) progress = solve(context, encoding, invariants, request);
  if (progress.too_weak && !progress.decided()) {
    context.setback(
        "T_wo is unsatisfiable. That doesn't refute the property: it only means that the given abstraction "
        "is too weak to prove it.");
  }
  return std::move(progress.finding);
}

Encoding source(Context& context, Encoding::Direction direction = Encoding::Direction::AsWritten) {
  context.phase("transforming");
  return {context.problem(), context.property(), direction};
}

Encoding abstracted(Context& context, Variant variant) {
  context.phase("transforming");
  return {context.problem(), context.property(), context.catalog(), variant, {.merge_cases = true}};
}

}  // namespace

Finding solve_source(Context& context) { return infer_then_solve(context, source(context), {}); }

Finding solve_source_unguided(Context& context) {
  return infer_then_solve(context, source(context), {},
                          {.z3_parameters = {"fp.spacer.global=false", kNoInlining[0], kNoInlining[1]}});
}

Finding solve_reversed(Context& context) {
  return infer_then_solve(context, source(context, Encoding::Direction::Reversed), {});
}

Finding infer_source(Context& context) {
  return infer_then_solve(context, source(context), Precision::Linear);
}

Finding infer_reversed(Context& context) {
  return infer_then_solve(context, source(context, Encoding::Direction::Reversed), Precision::Linear);
}

Finding solve_erased(Context& context) {
  return infer_then_solve(context, abstracted(context, Variant::Without), Precision::Cases);
}

Finding solve_erased_lightly(Context& context) {
  return infer_then_solve(context, abstracted(context, Variant::Without), Precision::Linear);
}

Finding solve_with_and_without(Context& context) {
  return infer_then_solve(context, abstracted(context, Variant::WithAndWithout), {});
}

}  // namespace catabs
