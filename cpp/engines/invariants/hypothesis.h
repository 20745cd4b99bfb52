#pragma once

#include "analysis/functions/interpreter.h"
#include "engines/invariants/affine_hull.h"
#include "engines/invariants/vocabulary.h"

namespace catabs {

/// The strongest statement in a vocabulary that holds of the samples seen so far. It starts as `false`, and
/// each sample that violates it weakens it, which can happen only finitely often.
class Hypothesis {
 public:
  Hypothesis(Vocabulary vocabulary, Interpreter& interpreter);

  const Terms& arguments() const { return words_.arguments; }

  /// A value for each argument; null for those that are neither integers nor booleans.
  void add_sample(const Terms& values);
  /// The same, quickly, for small values. Says whether it became weaker.
  bool add_sample(const Tuple& values);

  /// Weakens it to `true`.
  void give_up();

  /// The statement, without the parts that plainly follow from others.
  const Terms& conjuncts();

 private:
  /// What the samples that satisfy a guard have in common.
  struct Summary {
    Literals literals = ~Literals();
    bool is_stale = false;  ///< The next two are yet to be derived from `literals`.
    Literals essential;
    Literals duplicates;
    bool reached = false;
    std::vector<AffineHull> hulls;  ///< One for each quantity, if the guard has equations.
  };

  Literals literals_of(const Tuple& values, const Terms& exact);
  bool admit(const Literals& satisfied, const std::function<mpz_class(std::size_t)>& argument);
  void restate();
  bool is_redundant(std::size_t guard) const;
  Literals news_of(std::size_t guard) const;
  Terms equations_of(std::size_t guard) const;

  Vocabulary words_;
  std::vector<Summary> summaries_;
  Terms literal_formulas_;
  Interpreter& interpreter_;
  std::vector<Interpreter::Program> atom_programs_;
  std::unordered_set<Literals> seen_;
  Terms conjuncts_;
  bool is_stated_ = true;
  bool has_given_up_ = false;
};

}  // namespace catabs
