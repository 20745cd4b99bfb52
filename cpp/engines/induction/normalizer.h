#pragma once

#include "engines/induction/theory.h"

namespace catabs::induction {

/// Rewrites terms with the definitions, the theorems and some assumed literals, and notes what it used.
/// Integer comparisons come out as `sum =< number` or `sum = number`, perhaps negated.
class Normalizer {
 public:
  Normalizer(Theory& theory, Hints& hints) : theory_(theory), hints_(hints) {}

  Term operator()(const Term& term);
  /// The literal is in normal form.
  void assume(const Term& literal);

  /// Why an application cannot be unfolded.
  struct Obstacle {
    Term subject;      ///< A datatype value whose constructor is unknown, or an undecided condition.
    bool is_advanced;  ///< Some other test on the way was decided.
  };
  std::optional<Obstacle> obstacle_to(const Term& application);

 private:
  struct Bounds {
    std::optional<mpq_class> lower;
    std::optional<mpq_class> upper;
  };

  template <class Visit>
  Term rebuild(const Term& term, const Visit& visit);
  Term instantiate(const Term& term, const RecursiveFunction& function, const Terms& args);
  Term reduce(const Term& term);
  Term apply_rules(const Term& term);
  Term select_case(const Term& application);
  Term reduce_application(const Term& application);
  Term reduce_prefix(const Term& application);
  Term reduce_equality(const Term& equality);
  Term reduce_comparison(const Term& comparison);
  LinearSum in_order(LinearSum total);

  Theory& theory_;
  Hints& hints_;
  TermMap<Term> assumed_;
  Terms chains_;  ///< The keys of assumed_ that apply an associative function.
  TermMap<Bounds> bounds_;
  TermMap<Term> normal_;
  std::size_t depth_ = 0;
};

}  // namespace catabs::induction
