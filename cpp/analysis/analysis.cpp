#include "analysis/analysis.h"

#include "analysis/totality.h"
#include "smt/watchdog.h"

namespace catabs {

Analysis::Analysis(const Problem& problem) : problem_(problem) {
  const auto prove_assumptions = [&] {
    catalog_ = std::make_unique<Catalog>(problem);
    require_totalities(*this);
  };
  if (problem.catamorphisms.empty() && problem.totalities.empty()) {
    prove_assumptions();
  } else {
    smt::with_watchdog(prove_assumptions);
  }
}

const Modes& Analysis::modes() const {
  if (!modes_) modes_ = std::make_unique<Modes>(problem_);
  return *modes_;
}

const FunctionalProgram& Analysis::functions() const {
  if (!functions_) functions_ = std::make_unique<FunctionalProgram>(read_functions(problem_, modes()));
  return *functions_;
}

}  // namespace catabs
