#pragma once

#include "engines/runs/step.h"

namespace catabs::runs {

/// Reads the model in which a step fails. Only a part of the model is essential to the failure, and a lemma
/// that contradicts that part rules out many models besides.
class Diagnosis {
 public:
  /// `lemmas` were assumed.
  Diagnosis(Step& step, const Conjecture& goal, const Conjectures& lemmas);

  /// A few new lemmas, true of all samples, each of which excludes the model.
  std::vector<Conjecture> remedies(bool are_cautious);
  /// Tells the goal's table that there is none.
  void give_up_goal();

 private:
  void justify(const Site& site, const Literal& literal);
  void follow(const Conjectures& lemmas);
  Observation essentials(const Site& site) const;
  Observation everything(const Site& site);
  void grade(int surcharge);

  Step& step_;
  Circuit& circuit_;
  const Conjecture& goal_;
  std::vector<std::vector<int>> surcharges_;  ///< For each premise and feature.
};

}  // namespace catabs::runs
