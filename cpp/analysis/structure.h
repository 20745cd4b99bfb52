#pragma once

#include "analysis/helpers.h"

namespace catabs {

/// Proves catamorphisms structural by reading their clauses as rules.
class StructureReader {
 public:
  explicit StructureReader(const Problem& problem)
      : problem_(problem), index_(problem), helpers_(problem, index_) {}

  /// A scheme that has its functions and parameters, but no rules yet. `names` tells functions apart.
  /// Throws InputError if the roles don't fit the sorts.
  Scheme declare(const Catamorphism& roles, const std::vector<std::string>& names) const;

  /// `known` holds the catamorphisms that it may call. Throws InputError at a clause that is not structural.
  std::vector<Rule> rules_of(const Scheme& scheme, const PredicateMap<Scheme>& known);

  const std::vector<Helper>& helpers() const { return helpers_.used(); }

 private:
  void add_case(const Clause& clause, const Scheme& scheme, const PredicateMap<Scheme>& known, Rule& rule);

  const Problem& problem_;
  ClauseIndex index_;
  Helpers helpers_;
};

}  // namespace catabs
