#pragma once

#include "chc/substitution.h"

namespace catabs::induction {

/// Values for the variables of a pattern, by position; null where there is none yet.
class Match {
 public:
  explicit Match(const Terms& variables) : variables_(&variables), values_(variables.size()) {}

  /// Extends the values so that `pattern` becomes `term`. False, and spoiled, if that cannot be done.
  bool extend(const Term& pattern, const Term& term);
  bool is_complete() const;
  const Terms& values() const { return values_; }

 private:
  const Terms* variables_;
  Terms values_;
};

/// The applications of functions in the terms, outer ones first.
Terms applications_in(const Terms& roots);

/// The applications in a formula, those with more variables first: they have fewer and better matches.
Terms triggers_of(const Term& formula);

/// Some ways to turn one or more of `triggers` into members of `terms`.
std::vector<Match> matches_among(const Terms& variables, const Terms& triggers, const Terms& terms);

}  // namespace catabs::induction
