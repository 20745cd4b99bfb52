#include "analysis/assumptions.h"

#include "analysis/totality.h"
#include "smt/watchdog.h"

namespace catabs {

Catalog prove_assumptions(const Problem& problem) {
  if (problem.catamorphisms.empty() && problem.totalities.empty()) return Catalog(problem);
  std::optional<Catalog> catalog;
  smt::with_watchdog([&] {
    catalog.emplace(problem);
    require_totalities(problem);
  });
  return std::move(*catalog);
}

}  // namespace catabs
