#include "engines/induction/induction.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/dependencies.h"
#include "engines/induction/explorer.h"
#include "engines/induction/model.h"
#include "engines/induction/polynomials.h"
#include "engines/induction/prover.h"

namespace catabs {
namespace induction {
namespace {

constexpr Prover::Effort kGlance{1, 30'000};
constexpr Prover::Effort kTry{3, 100'000};
constexpr Prover::Effort kLastTry{4, 2'000'000};
constexpr Prover::Effort kForConjecture{2, 10'000};
constexpr std::size_t kLargestTerm = 8;
constexpr std::size_t kMostRetried = 20;
constexpr std::size_t kTheoremsBetweenGlances = 6;

/// The theorems about clauses and those that they rest on.
std::vector<Theorem> needed_theorems(const std::vector<Theorem>& all) {
  std::vector<bool> needed(all.size());
  for (std::size_t index = all.size(); index-- > 0;) {
    if (!all[index].clause && !needed[index]) continue;
    needed[index] = true;
    for (const TheoremUse& instance : all[index].instances) needed[instance.theorem] = true;
  }
  std::vector<Theorem> kept;
  std::vector<std::size_t> places(all.size());
  for (std::size_t index = 0; index < all.size(); ++index) {
    if (!needed[index]) continue;
    places[index] = kept.size();
    kept.push_back(all[index]);
    for (TheoremUse& instance : kept.back().instances) instance.theorem = places[instance.theorem];
  }
  return kept;
}

/// Alternates between the clauses that are still open and lemmas of growing size.
class Search {
 public:
  Search(const Problem& problem, Proof model, Tester& tester)
      : problem_(problem),
        model_(std::move(model)),
        tester_(tester),
        theory_(model_.functions),
        prover_(theory_, tester) {
    for (std::size_t index = 0; index < problem.clauses.size(); ++index) open_.push_back(index);
  }

  /// Uses only the lemmas that stuck goals suggest.
  bool begin() {
    for (const RecursiveFunction& function : model_.functions) {
      if (!function.symbol.result().is_int()) continue;
      prover_.prove_conjecture(make(Op::Ge, {call(function.symbol, function.parameters), integer(0)}),
                               kForConjecture);
    }
    return close_clauses(kGlance) || close_clauses(kTry);
  }

  bool persist() { return explore() || close_clauses(kLastTry); }

  Proof proof() const {
    Proof result = model_;
    result.theorems = needed_theorems(theory_.theorems());
    return result;
  }

 private:
  bool close_clauses(Prover::Effort effort) {
    std::erase_if(open_, [&](std::size_t index) {
      const Clause& clause = problem_.clauses[index];
      const Terms literals = violation_of(clause, model_);
      Terms mentioned = terms_of(clause);
      mentioned.insert(mentioned.end(), literals.begin(), literals.end());
      return prover_.prove_clause(ClauseKey::of(clause), variables_of(mentioned), literals, effort);
    });
    return open_.empty();
  }

  /// True as soon as the new theorems close all clauses.
  bool prove_conjectures(const Terms& conjectures) {
    std::size_t glanced_at = theory_.theorems().size();
    for (const Term& conjecture : conjectures) {
      const Prover::Outcome outcome = prover_.prove_conjecture(conjecture, kForConjecture);
      if (outcome == Prover::Outcome::Open && unproved_.size() < kMostRetried)
        unproved_.push_back(conjecture);
      if (theory_.theorems().size() < glanced_at + kTheoremsBetweenGlances) continue;
      if (close_clauses(kGlance)) return true;
      glanced_at = theory_.theorems().size();
    }
    return false;
  }

  bool explore() {
    Terms goals;
    for (const std::size_t index : open_)
      goals.push_back(conjunction(violation_of(problem_.clauses[index], model_)));
    Explorer explorer(functions_under(goals, model_.functions), tester_);
    for (std::size_t size = 2; size <= kLargestTerm; ++size) {
      const std::size_t known = theory_.theorems().size();
      // Those that are left open may follow from the new ones.
      if (prove_conjectures(explorer.next_size()) ||
          (theory_.theorems().size() > known && prove_conjectures(std::exchange(unproved_, {})))) {
        return true;
      }
      if (theory_.theorems().size() > known && close_clauses(kTry)) return true;
    }
    return false;
  }

  const Problem& problem_;
  Proof model_;
  Tester& tester_;
  Theory theory_;
  Prover prover_;
  std::vector<std::size_t> open_;
  Terms unproved_;
};

/// Tests run on booleans, integers and datatypes of them. Terms are walked as trees, so they must be small.
bool is_in_scope(const Problem& problem) {
  constexpr std::size_t kLargestTree = 5'000;
  TermMap<std::size_t> sizes;
  for (const Clause& clause : problem.clauses) {
    for (const Term& term : subterms(terms_of(clause))) {
      if (!term.sort().is_bool() && !term.sort().is_int() && !term.sort().is_datatype()) return false;
      std::size_t size = 1;
      for (const Term& arg : term.args()) size += sizes.at(arg);
      if (size > kLargestTree) return false;
      sizes.emplace(term, size);
    }
  }
  return true;
}

}  // namespace
}  // namespace induction

std::optional<Proof> prove_by_induction(const Problem& problem, std::size_t property) {
  const Problem cone = cone_of(problem, property);
  if (!induction::is_in_scope(cone)) return {};
  const FunctionalProgram program = read_functions(problem);
  Tester tester;
  tester.interpreter().define(program.runnable());
  std::optional<induction::Search> search;
  if (std::optional<Proof> model = induction::functional_model(cone, program, tester)) {
    if (search.emplace(cone, std::move(*model), tester).begin()) return search->proof();
  }
  if (std::optional<Proof> proof = induction::prove_by_polynomials(cone, program, tester)) return proof;
  if (search && search->persist()) return search->proof();
  return {};
}

}  // namespace catabs
