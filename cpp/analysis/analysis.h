#pragma once

#include "analysis/catalog.h"
#include "analysis/functions.h"
#include "analysis/modes.h"

namespace catabs {

/// What the predicates of a problem are, for all engines. Each part is worked out when it is first asked for,
/// and a worker inherits what is known when it starts. It refers to the problem.
class Analysis {
 public:
  /// Proves what the meaning of the problem rests on: that its catamorphisms are such, and its totalities
  /// hold. No verdict and no translation is given without that. Throws InputError.
  explicit Analysis(const Problem& problem);

  const Problem& problem() const { return problem_; }
  const Catalog& catalog() const { return *catalog_; }
  const Modes& modes() const;
  const FunctionalProgram& functions() const;

 private:
  const Problem& problem_;
  std::unique_ptr<const Catalog> catalog_;
  mutable std::unique_ptr<const Modes> modes_;
  mutable std::unique_ptr<const FunctionalProgram> functions_;
};

}  // namespace catabs
