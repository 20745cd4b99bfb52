#pragma once

#include "analysis/analysis.h"

namespace catabs::runs {

/// What a lemma may observe of a value: `value` over `inputs`, where `guard` holds.
struct Observer {
  Terms inputs;
  Term value;
  Term guard;
  /// The input that it looks into; the others are parameters. Absent for a function of numbers.
  std::optional<std::size_t> subject;
  int cost = 0;               ///< Of mentioning it. The user's own are the cheapest.
  bool counts_along = false;  ///< It adds to a parameter on its way down, as to a depth.
};

/// The predicates that a property reaches, by the part that they play in its proof.
struct Program {
  /// They compute a number, a truth value or a record, or find an element, and are replaced by their
  /// functions.
  std::vector<Predicate> observed;
  /// They are not recursive, and are replaced by their clauses.
  std::vector<Predicate> unfolded;
  /// The others, which need lemmas.
  std::vector<Predicate> studied;

  /// The queries and the clauses of `studied`, after those replacements.
  std::vector<Clause> cases;
  std::vector<Observer> observers;
  FunctionalProgram functional;

  bool is_function(const Predicate& predicate) const;
  /// The positions that a run of a studied predicate computes.
  std::vector<std::size_t> results_of(const Predicate& predicate) const;
};

/// Nothing if the cases would be too many.
std::optional<Program> read_program(const Analysis& analysis, std::size_t property);

}  // namespace catabs::runs
