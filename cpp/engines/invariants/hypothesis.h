#pragma once

#include "engines/invariants/affine_hull.h"
#include "engines/invariants/vocabulary.h"

namespace catabs {

/// The strongest statement in a vocabulary that holds of the samples seen so far. It starts as `false`, and
/// each sample that violates it weakens it, which can happen only finitely often.
class Hypothesis {
 public:
  explicit Hypothesis(Vocabulary vocabulary);

  const Terms& arguments() const { return words_.arguments; }

  /// A value for each argument; null for those that are neither integers nor booleans.
  void add_sample(const Terms& values);

  /// Weakens it to `true`.
  void give_up();

  /// The statement, without the parts that plainly follow from others.
  const Terms& conjuncts() const { return conjuncts_; }

 private:
  /// What the samples that satisfy a guard have in common.
  struct Summary {
    Literals literals = ~Literals();
    Literals essential;
    Literals duplicates;
    bool reached = false;
    std::vector<AffineHull> hulls;  ///< One for each quantity, if the guard has equations.
  };

  void restate();
  bool is_redundant(std::size_t guard) const;
  Literals news_of(std::size_t guard) const;
  Terms equations_of(std::size_t guard) const;

  Vocabulary words_;
  std::vector<Summary> summaries_;
  Terms literal_formulas_;
  Terms conjuncts_;
};

}  // namespace catabs
