#pragma once

#include "engines/induction/explorer.h"
#include "engines/induction/guess.h"
#include "engines/induction/library.h"
#include "engines/induction/prover.h"

namespace catabs::induction {

/// Alternates between the clauses that are still open in some models and lemmas from several sources. Each
/// stage says whether all clauses of a model are closed.
class Search {
 public:
  /// `functions` are all that any model or conjecture applies.
  Search(const Problem& cone, const std::vector<RecursiveFunction>& functions, const Library& library,
         Tester& tester);

  void add_model(Guess guess);
  bool has_models() const { return !models_.empty(); }

  /// With the basic laws of each function, and a short look at each clause.
  bool glance();
  /// With the theorems of the store, which need no new proof.
  bool adopt(const Proof& known);
  /// With those of the claims that it can prove, in any order. Each is a list of formulas to refute.
  bool use(const std::vector<Terms>& claims);
  /// With the lemmas that stuck goals suggest.
  bool generalize(std::size_t steps);
  /// With the laws of sums and measures.
  bool lay_ground();
  /// With laws about the terms that goals were stuck on.
  bool find_laws();
  /// With all equations whose sides have up to so many symbols.
  bool explore(std::size_t largest);

  /// After a stage has succeeded.
  Proof proof() const;
  /// The theorems since the last call that say something of the functions, with what they rest on.
  Proof take_news();
  std::size_t theorems() const { return theory_.theorems().size(); }

 private:
  struct Model {
    Guess guess;
    std::vector<std::size_t> open;      ///< Indices of clauses.
    std::vector<std::size_t> theorems;  ///< Those of the others.
  };

  Proof with_support(std::vector<bool> kept, std::vector<PredicateLemma> lemmas) const;
  bool close_clauses(Prover::Effort effort);
  std::vector<RecursiveFunction> relevant_functions() const;
  Terms bounds_in_demand();
  bool prove_laws(Terms& laws);
  bool prove_equations(const Terms& conjectures);

  const Problem& cone_;
  std::vector<RecursiveFunction> functions_;
  std::vector<RecursiveFunction> all_functions_ = functions_;  ///< With those that adopted theorems apply.
  const Library& library_;
  Tester& tester_;
  Theory theory_;
  Prover prover_;
  std::vector<Model> models_;
  TermSet used_claims_;
  std::unordered_set<Symbol> bounds_in_use_;
  std::optional<Explorer> explorer_;
  std::size_t explored_ = 1;
  Terms unproved_;
  std::size_t told_ = 0;
  std::size_t theorems_in_store_ = 0;
  std::vector<std::size_t> adopted_;
};

}  // namespace catabs::induction
