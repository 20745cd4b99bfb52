#include "engines/encodings/encoding.h"

#include "engines/refinement/parameters.h"
#include "transform/passes/passes.h"

namespace catabs {
namespace {

Problem with_one_property(Problem problem, std::size_t property) {
  std::erase_if(problem.clauses,
                [&](const Clause& clause) { return clause.is_query() && clause.property != property; });
  return problem;
}

}  // namespace

Encoding::Encoding(std::string name, Reduction reduction, Fidelity fidelity)
    : name_(std::move(name)), reduction_(then(std::move(reduction), tidy_clauses)), fidelity_(fidelity) {}

Encoding::Encoding(const Problem& annotated, std::size_t property, const Catalog& catalog, Variant variant,
                   const TransformOptions& options)
    : name_(variant == Variant::Without ? "T_wo" : "T_w&wo"),
      abstraction_(std::make_shared<Abstraction>(bind_parameters(with_one_property(annotated, property)),
                                                 catalog, variant, options)),
      reduction_(then(reduction_of(abstraction_), tidy_clauses)),
      fidelity_(variant == Variant::Without ? Fidelity::OverApproximation : Fidelity::Exact) {}

void Encoding::strengthen(Problem stronger, const std::function<Proof(Proof)>& justify) {
  reduction_.clauses = std::move(stronger);
  reduction_.proof_back = [lift = reduction_.proof_back, justify](Proof proof) {
    return justify(lift(std::move(proof)));
  };
}

}  // namespace catabs
