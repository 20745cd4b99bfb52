#pragma once

#include "chc/traversal.h"

namespace catabs {

/// The skeleton of a term is what is known of its value: its constructors, literals, and cells at known
/// indices. A hole stands for each other part, and for the other cells. Equal skeletons are one term.
class Skeletons {
 public:
  Term of(const Term& term);
  /// With a new variable in each hole.
  static Term instance(const Term& skeleton);
  /// That `subject` fits the skeleton.
  static Term fits(const Term& subject, const Term& skeleton);

 private:
  Term of_part(const Term& term, std::size_t& room);
  Term hole(Sort sort);

  std::unordered_map<Sort, Term> holes_;
  TermMap<std::size_t> ranks_;  ///< Of indices, so that cells always stand in one order.
};

}  // namespace catabs
