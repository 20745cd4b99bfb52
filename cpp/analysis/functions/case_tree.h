#pragma once

#include "analysis/functions/rules.h"

namespace catabs {

/// Joins the rules of one predicate into terms that test the inputs one after the other.
class CaseTree {
 public:
  /// Which of the integers that are counted down stop at zero.
  enum class Counters { AllStop, NeededStop };

  /// `group` are the functions that are being defined. `descent` has positions of `inputs`.
  CaseTree(std::vector<CaseRule> rules, Terms inputs, std::vector<Symbol> group,
           std::vector<std::size_t> descent, Counters counters);

  /// A result of the first rule that applies; where none does, any value.
  Term value(std::size_t result, Sort sort) const;
  /// Whether some rule applies, with or without regard to the domains of its calls.
  Term applies(bool with_domains) const;

 private:
  using Leaf = std::function<Term(const std::vector<CaseRule>&)>;

  bool is_in_descent(std::size_t position) const;
  Terms recursive_calls(const CaseRule& rule) const;
  bool counts(const CaseRule& rule, std::size_t position) const;
  Term branch(const std::vector<CaseRule>& rules, std::vector<std::size_t> counters, const Leaf& leaf) const;
  std::vector<CaseRule> at_counter(const std::vector<CaseRule>& rules, std::size_t counter,
                                   bool positive) const;

  std::vector<CaseRule> rules_;
  Terms inputs_;
  std::vector<Symbol> group_;
  std::vector<std::size_t> descent_;
  std::vector<std::size_t> counters_;  ///< The integer inputs that some recursive call counts down.
};

}  // namespace catabs
