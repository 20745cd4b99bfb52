#pragma once

#include "engines/induction/rules.h"

namespace catabs::induction {

/// Joins the rules of one predicate into terms that test the inputs one after the other.
class CaseTree {
 public:
  /// `own` are the functions that the rules define; each takes `inputs`.
  CaseTree(std::vector<Rule> rules, Terms inputs, std::vector<Symbol> own);

  bool descends() const { return descent_.has_value(); }
  /// Positions of inputs that decrease lexicographically in every recursive call, if there are such.
  std::vector<std::size_t> descent() const { return descent_.value_or(std::vector<std::size_t>()); }
  /// An integer that is counted down stops at zero. After this, only those do that the descent needs.
  /// False if that changes nothing.
  bool let_counters_pass_zero();
  /// The value of the first rule that applies; where none does, any value.
  Term value(Sort sort) const;
  /// Whether some rule applies, with or without regard to the domains of its calls.
  Term applies(bool with_domains) const;

 private:
  using Leaf = std::function<Term(const std::vector<Rule>&)>;

  bool is_in_descent(std::size_t position) const;
  Terms recursive_calls(const Rule& rule) const;
  std::optional<std::vector<std::size_t>> find_descent() const;
  Term branch(const std::vector<Rule>& rules, std::vector<std::size_t> counters, const Leaf& leaf) const;
  std::vector<Rule> at_counter(const std::vector<Rule>& rules, std::size_t counter, bool positive) const;

  std::vector<Rule> rules_;
  Terms inputs_;
  std::vector<Symbol> own_;
  std::optional<std::vector<std::size_t>> descent_;
  std::vector<std::size_t> counters_;  ///< The integer inputs that some recursive call counts down.
};

}  // namespace catabs::induction
