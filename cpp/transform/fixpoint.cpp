#include "transform/fixpoint.h"

#include "support/interrupt.h"
#include "transform/add_cata.h"
#include "transform/unfold.h"

namespace catabs {

// Define(C, Δ) adds nothing for a clause C that it has seen. So an iteration need only unfold the definitions
// that the one before it changed.
Fixpoint least_fixpoint(Definitions& definitions, Program& program, const Specifications& specifications,
                        const Catalog& catalog, const TransformOptions& options) {
  const auto add_cata_and_define = [&](std::vector<OpenClause>& clauses) {
    for (OpenClause& clause : clauses) {
      poll_interrupt();
      add_cata(clause, specifications, program, catalog);
      definitions.define(clause);
    }
  };

  Fixpoint fixpoint{unfold_queries(program, catalog, options)};
  add_cata_and_define(fixpoint.queries);
  for (auto changed = definitions.take_changed(); !changed.empty(); changed = definitions.take_changed()) {
    Iteration& iteration = fixpoint.trace.emplace_back();
    const std::size_t known = fixpoint.unfolded.size();
    fixpoint.unfolded.resize(definitions.all().size());
    for (std::size_t position : changed) {
      const Definition& definition = definitions.all()[position];
      (position < known ? iteration.extended : iteration.added).push_back(definition);
      fixpoint.unfolded[position] = unfold(definition, program, catalog, options);
    }
    for (std::size_t position : changed) add_cata_and_define(fixpoint.unfolded[position]);
  }
  return fixpoint;
}

}  // namespace catabs
