#pragma once

#include <map>
#include <memory>

#include "chc/problem.h"

namespace catabs {

/// What one command of a script states.
struct Assertion {
  enum class Kind { Assert, Rule, Query, Definition };

  Kind kind = Kind::Assert;
  std::size_t number = 0;  ///< They count up through the script.
  Place place;
  std::string label;
  std::vector<Clause> clauses;  ///< In normal form.
  bool has_query = false;       ///< Also if normalising has removed it.
  Term on_constants;  ///< In place of clauses: a constraint that some values of its variables must meet.
  std::vector<Totality> totalities;
};
using Assertions = std::vector<std::shared_ptr<const Assertion>>;

/// A question that a script asks, with all that is in scope there.
struct Check {
  Assertions assertions;
  Place place;
  bool is_query = false;  ///< Z3's `query`, which is the last assertion and the only one that is asked about.
};

/// Puts checks into one problem. They share a predicate as long as all clauses that it depends on are the
/// same; else each has its own copy, such as `p@2`.
class CheckMerger {
 public:
  /// Gives the problem the properties of the check. Throws LimitError.
  void add(const Check& check);
  /// The problem, with those of `declared` in their order, and with what no check reaches of `in_scope`.
  Problem finish(const Assertions& in_scope, const std::vector<Predicate>& declared);
  /// What the first check that reached it calls a declared predicate. For after `finish`.
  const Predicate& first_copy(const Predicate& declared) const { return copies_.at(declared).front(); }

 private:
  using ClauseNumber = std::pair<std::size_t, std::size_t>;  ///< The assertion's, and that within it.
  using Copies = PredicateMap<Predicate>;

  Copies copy_cone(const Assertions& assertions, std::vector<Predicate> roots);
  Predicate new_copy(const Predicate& declared);
  void add_clause(ClauseNumber number, Clause clause, const Copies& copies);
  void add_constants(const Assertions& assertions);

  Problem problem_;
  std::vector<ClauseNumber> numbers_;  ///< For each clause of the problem.
  std::vector<std::size_t> check_of_;  ///< For each property: which `check-sat` it is from, or 0.
  std::size_t check_sats_ = 0;
  /// Of a component of the call graph, by one member and by its clauses and the versions of its callees.
  PredicateMap<std::map<std::vector<ClauseNumber>, std::size_t>> versions_;
  std::vector<Copies> components_;  ///< By version.
  PredicateMap<std::vector<Predicate>> copies_;
  std::unordered_map<std::string, std::size_t> name_uses_;
  std::unordered_set<Predicate> total_;
};

}  // namespace catabs
