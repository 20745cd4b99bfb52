#pragma once

#include "analysis/functions/tester.h"
#include "chc/variable_pool.h"
#include "engines/induction/hypotheses.h"
#include "engines/induction/targets.h"
#include "smt/solver.h"

namespace catabs::induction {

/// Proves formulas by rewriting, case distinction and induction, and adds them to the theory.
class Prover {
 public:
  Prover(Theory& theory, Tester& tester) : theory_(theory), tester_(tester) {}

  struct Effort {
    int depth;  ///< How deep inductions may nest.
    std::size_t steps;
  };

  /// Proves that the literals, over the variables of a clause, never hold together. Returns the theorem.
  std::optional<std::size_t> prove_clause(const ClauseKey& clause, const Terms& variables,
                                          const Terms& literals, Effort effort);

  enum class Outcome { Proved, Useless, Open };
  /// Useless if the formula fails a test or follows by rewriting.
  Outcome prove_conjecture(const Term& formula, Effort effort);
  /// The same for formulas that cannot hold together, which may be far from the right statement to induct on.
  Outcome prove_claim(const Terms& formulas, Effort effort);

  Targets& targets() { return targets_; }

 private:
  static constexpr int kSplits = 2;
  static constexpr int kRounds = 2;

  /// A theorem in the making.
  struct Draft {
    Theorem theorem;
    Hints hints;
    Substitution origins;  ///< What the variables that cases and conjectures brought in stand for.
  };
  /// What a branch may still do.
  struct Allowance {
    int depth;
    int splits;
    int rounds;  ///< Of adding hypotheses.
  };
  struct Record {
    std::optional<std::size_t> theorem;
    int failed_depth = 0;
    std::size_t known_theorems = 0;
    bool is_active = false;
  };

  template <class Result, class Work>
  Result within(Effort effort, Result failure, const Work& work);
  std::optional<TheoremUse> prove_lemma(const Terms& literals, int depth);
  std::optional<std::size_t> induct(const Terms& variables, const Terms& literals, int depth);
  std::size_t conclude(Draft draft);
  bool refute(Draft& draft, Goal goal, Allowance allowance);
  bool refute_cases(Draft& draft, const Goal& goal, const Term& subject, Allowance allowance);
  bool refute_at_once(Draft& draft, const Goal& goal);
  bool refute_stuck(Draft& draft, const Goal& goal, Allowance allowance);
  bool refute_by_solver(Draft& draft, const Goal& goal, const std::vector<Consequence>& implications);
  bool refute_by_lemma(Draft& draft, const Goal& goal, int depth);

  Theory& theory_;
  Tester& tester_;
  smt::Solver solver_{smt::kBrief};
  VariablePool standard_variables_;
  TermMap<Record> records_;  ///< By the literals of a lemma, over the standard variables.
  TermMap<bool> solved_;
  Targets targets_;
};

}  // namespace catabs::induction
