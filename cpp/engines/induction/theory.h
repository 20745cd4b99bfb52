#pragma once

#include <limits>

#include "chc/linear.h"
#include "engines/induction/term_order.h"

namespace catabs::induction {

/// Thrown when the steps that were allowed for one attempt are spent.
struct OutOfSteps : std::exception {};

/// Stands for the theorem that is being proved, in an TheoremUse.
inline constexpr std::size_t kHypothesis = std::numeric_limits<std::size_t>::max();

/// What a proof in progress has used. A failed branch takes back what it added.
struct Hints {
  Terms unfoldings;
  std::vector<TheoremUse> instances;
};

/// One direction of a theorem that is an equation. The left side applies a function and has all variables.
struct Rewrite {
  std::size_t theorem;
  Term left;
  Term right;
};

/// A theorem that is no equation, with the applications that call for it.
struct Implication {
  std::size_t theorem;
  Terms triggers;
};

/// The functions and what has been proved of them.
class Theory {
 public:
  explicit Theory(const std::vector<RecursiveFunction>& functions);

  const RecursiveFunction& function(const Symbol& symbol) const { return functions_.at(symbol); }
  const std::vector<Theorem>& theorems() const { return theorems_; }
  const std::vector<Rewrite>& rewrites(const Symbol& symbol) { return rewrites_[symbol]; }
  const std::vector<Implication>& implications() const { return implications_; }
  bool is_associative(const Symbol& symbol) const { return associative_.contains(symbol); }
  TermOrder& order() { return order_; }
  /// The local rules of chc/simplify.h.
  Term tidy(const Term& term) { return tidy_(term); }

  /// Returns its index. Later proofs use it, unless it is about a clause or a function that is not here.
  std::size_t add(Theorem theorem);

  /// Work is counted in steps and not in time, so that every run finds the same proof.
  void allow(std::size_t steps);
  void spend(std::size_t steps);

 private:
  std::unordered_map<Symbol, RecursiveFunction> functions_;
  std::vector<Theorem> theorems_;
  std::unordered_map<Symbol, std::vector<Rewrite>> rewrites_;
  std::vector<Implication> implications_;
  std::unordered_set<Symbol> associative_;
  TermOrder order_;
  Rewriter tidy_;
  std::size_t steps_left_ = 0;
};

/// That the function of two arguments is associative, over new variables.
Term associativity_of(const Symbol& function);

/// The ways to read a literal as "first may be replaced by second".
std::vector<std::pair<Term, Term>> replacements_by(const Term& literal);

/// The normal form of a sum whose parts are in order: the parts, then the constant.
Term written_out(const LinearSum& total);

}  // namespace catabs::induction
