#pragma once

#include <memory>
#include <optional>

#include "chc/substitution.h"

namespace catabs::smt {

enum class Answer { Sat, Unsat, Unknown };

/// How much work one check may do, in Z3's resource units; a few million take about a second. Unlike a
/// time limit, it gives the same answer on every run.
using Effort = unsigned;
inline constexpr Effort kBrief = 300'000;
inline constexpr Effort kOrdinary = 10'000'000;

/// An incremental solver on libz3. Functions are uninterpreted. The first one in a thread costs milliseconds;
/// later ones are cheap. Each check polls for interrupts first.
class Solver {
 public:
  explicit Solver(Effort effort = kOrdinary);
  ~Solver();
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;

  void add(const Term& formula);
  void push();
  void pop();
  /// Assumptions are boolean variables or their negations.
  Answer check(const Terms& assumptions = {});

  /// After Sat: the value of a term, or null if it has no form as a Term.
  Term value(const Term& term);
  /// After Unsat: assumptions that suffice for it.
  Terms core();

  /// The effort that all solvers of this thread have spent. Only differences mean something.
  double effort_spent() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Small values that make all the formulas evaluate to true, if a short search finds some. It spares the
/// start of Z3, and prefers 0 and 1 to 2, and so on.
std::optional<Substitution> small_solution(const Terms& formulas);

/// Tries simplification and a few small values before it turns to Z3.
Answer satisfiability(const Term& formula, Effort effort = kOrdinary);

/// Whether the formula was shown to hold for all values of its variables.
bool is_valid(const Term& formula, Effort effort = kOrdinary);

/// An equivalent formula without quantifiers, or null if none was found.
Term eliminate_quantifiers(const Term& formula);

}  // namespace catabs::smt
