#pragma once

#include "evidence/evidence.h"

namespace catabs::runs {

using Functions = std::unordered_map<Symbol, const RecursiveFunction*>;

/// Unfolds functions wherever the constructor of their subject is in sight. What stays applied is applied to
/// values of which nothing is known but the lemmas.
class Expander {
 public:
  explicit Expander(const Functions& functions) : functions_(functions) {}

  /// Has functions unfolded on this value too, by cases. It must come before the terms that mention the
  /// value.
  void open(const Term& value) { opened_.insert(value); }
  Term operator()(const Term& term);

  /// The values on which functions stay applied.
  const Terms& subjects() const { return subjects_; }
  /// What functions were applied to besides their subjects, each with the parameter for which it stood.
  const std::vector<std::pair<Term, Term>>& parameter_values() const { return parameter_values_; }

 private:
  Term rebuild(const Term& term);
  Term apply(const Term& application);
  Term equate(const Term& left, const Term& right);
  Term distribute(const Term& term, std::size_t position);

  const Functions& functions_;
  TermSet opened_;
  TermMap<Term> done_;
  Terms unfolding_;  ///< The applications that are being unfolded.
  Terms subjects_;
  std::vector<std::pair<Term, Term>> parameter_values_;
};

}  // namespace catabs::runs
