#pragma once

#include "analysis/scheme.h"

namespace catabs {

/// A non-recursive predicate on basic sorts: it holds of `arguments` if some `locals` satisfy the formula.
struct Helper {
  Predicate predicate;
  Terms arguments;
  Terms locals;
  Term formula;

  /// Its exact definition, without a quantifier where that can be had.
  PredicateLemma lemma() const;
};

/// Replaces calls of helper predicates by what they mean.
class Helpers {
 public:
  Helpers(const Problem& problem, const ClauseIndex& index) : problem_(problem), index_(index) {}

  /// Adds the meaning of `atom` to a case. Otherwise says why not, as in "max/3 is recursive".
  std::optional<std::string> inline_call(const Atom& atom, Case& caller);

  /// All that were inlined, callees first.
  const std::vector<Helper>& used() const { return used_; }

 private:
  std::optional<std::string> read(const Predicate& predicate);

  const Problem& problem_;
  const ClauseIndex& index_;
  std::vector<Helper> used_;
  PredicateMap<std::size_t> positions_;
  PredicateMap<std::string> flaws_;
};

}  // namespace catabs
