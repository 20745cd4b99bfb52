#pragma once

#include <functional>

#include "evidence/evidence.h"
#include "support/interrupt.h"

namespace catabs {

/// Evidence that has passed its check, or neither kind.
struct Finding {
  std::optional<Proof> proof;
  std::optional<Derivation> counterexample;
  std::string method;  ///< How it was found, in a few words.
  /// With a proof under an abstraction that the user didn't give: its annotations, and the predicates and
  /// clauses of the catamorphisms that were generated for it.
  std::optional<Problem> abstraction;
};

/// What an attempt tells the scheduler while it runs. It arrives even if the attempt is then killed.
class AttemptLog {
 public:
  virtual ~AttemptLog() = default;
  /// Why something led to no verdict. The user sees it if the property stays unknown.
  virtual void setback(const std::string& reason) = 0;
  /// The time from now on is spent on this, for the statistics.
  virtual void phase(const std::string& name) = 0;
};

/// One way to decide one property. It runs in a process of its own.
struct Attempt {
  std::string name;
  std::size_t property = 0;
  /// Its share of the processors when there are more attempts than jobs.
  double weight = 1;
  /// Its place in the queue is that of an attempt that has already run this long.
  Seconds handicap{0};
  std::function<Finding(AttemptLog&)> run;
  /// Its proof gives way to that of an attempt whose `fair_chance` has not run out.
  bool is_second_best = false;
  /// A second-best proof stops it only once it has run this long.
  Seconds fair_chance{0};
};

}  // namespace catabs
