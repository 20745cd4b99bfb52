#pragma once

#include "check/check_proof.h"

// Turns a claim about lemmas into a formula without their parameters. Whatever it chooses, it assumes only
// instances of what it was given, so a poor choice can fail a proof but never pass a wrong one.
namespace catabs {

/// A lemma said of particular terms.
struct LemmaUse {
  const Lemma* lemma;
  Terms arguments;
};

/// `constraints` and `premises` imply `conclusions`; with none, they are contradictory.
struct Claim {
  std::string subject;
  Terms constraints;
  std::vector<LemmaUse> premises;
  std::vector<LemmaUse> conclusions;
  /// Holds of every value, and may be assumed of any. Null while the facts themselves are being proved.
  const std::vector<Lemma>* facts = nullptr;
  Terms offered;  ///< Further values to try for the parameters of a premise.
};

/// The values to try for the parameters of a premise.
enum class Instances {
  OfMeasures,   ///< Those that measures are applied to.
  OfVariables,  ///< Also the variables of the claim, and their measures.
};

using MeasureTable = std::unordered_map<Symbol, const Measure*>;

Obligation instantiate(const Claim& claim, const MeasureTable& measures, Instances instances);

}  // namespace catabs
