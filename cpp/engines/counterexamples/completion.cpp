#include "chc/build.h"
#include "chc/evaluate.h"
#include "engines/counterexamples/counterexample.h"
#include "engines/counterexamples/deepening.h"
#include "engines/counterexamples/extract.h"
#include "engines/counterexamples/shrink.h"

namespace catabs {
namespace {

using namespace refute;

constexpr std::uint64_t kCompletionTurn = 200'000;
constexpr std::uint64_t kWorkPerGap = 12'000'000;
/// Wrong claims each cost a whole gap's work, so there is a limit for all of them.
constexpr std::uint64_t kWastedWork = 30'000'000;

/// Derives the query from claimed atoms as if they were facts, then each claim that was used from the others,
/// and so on. A claim that cannot be derived is dropped, and whatever used it is tried again.
class Completion {
 public:
  Completion(const Problem& problem, std::size_t property, const std::vector<Atom>& claimed)
      : program_(problem, Modes(problem), property) {
    for (const Procedure& procedure : program_.procedures) clauses_.push_back(procedure.rules);
    TermSet seen;
    for (const Atom& atom : claimed) {
      const auto procedure = program_.procedure_of.find(atom.predicate);
      Atom ground{atom.predicate};
      for (const Term& arg : atom.args) ground.args.push_back(evaluate(arg));
      if (procedure == program_.procedure_of.end() || std::ranges::count(ground.args, Term()) > 0) continue;
      if (!seen.insert(call(ground.predicate, ground.args)).second) continue;
      const Rule* fact = program_.compile({.head = ground}, problem.clauses.size() + claims_.size());
      claims_.push_back({procedure->second, fact});
    }
  }

  std::optional<Derivation> run() {
    for (const bool claims_only : {true, false}) {
      offer_claims(claims_only);
      if (const std::optional<std::size_t> last = derive({program_.queries(), clauses_.back()})) {
        for (std::size_t i = 0; i < clauses_.size(); ++i) program_.procedures[i].rules = clauses_[i];
        return shrink(program_, steps_up_to(derivation_, *last));
      }
    }
    return std::nullopt;
  }

 private:
  struct Claim {
    std::size_t procedure;
    const Rule* fact;
    std::optional<std::size_t> step;
  };

  /// With `claims_only`, the claims about a predicate replace its clauses.
  void offer_claims(bool claims_only) {
    wasted_ = 0;
    for (Procedure& procedure : program_.procedures) procedure.rules.clear();
    for (const Claim& claim : claims_) program_.procedures[claim.procedure].rules.push_back(claim.fact);
    for (std::size_t i = 0; i < clauses_.size(); ++i) {
      std::vector<const Rule*>& rules = program_.procedures[i].rules;
      if (rules.empty() || !claims_only) rules.insert(rules.end(), clauses_[i].begin(), clauses_[i].end());
    }
  }

  std::optional<Derivation> fill_gap(const Start& start) {
    Deepening lazy(program_, start, Selection::NewestTest);
    Deepening fair(program_, start, Selection::FewestRules);
    while (lazy.work() + fair.work() < kWorkPerGap && !(lazy.is_over() && fair.is_over()) &&
           !lazy.is_exhausted() && !fair.is_exhausted()) {
      for (Search* search : {&lazy, &fair}) {
        if (std::optional<Derivation> piece = search->run_until(search->work() + kCompletionTurn))
          return piece;
      }
    }
    wasted_ += lazy.work() + fair.work();
    return std::nullopt;
  }

  Claim* claim_of(const Step& step) {
    const std::size_t clauses = program_.problem.clauses.size();
    return step.clause < clauses ? nullptr : &claims_[step.clause - clauses];
  }

  /// Returns the index of the step that derives the start goal.
  std::optional<std::size_t> derive(const Start& start) {
    while (wasted_ < kWastedWork) {
      const std::optional<Derivation> piece = fill_gap(start);
      if (!piece) break;
      const auto stands = [&](const Step& step) {
        return claim_of(step) == nullptr || establish(*claim_of(step));
      };
      if (std::ranges::all_of(piece->steps, stands)) return append(*piece);
    }
    return std::nullopt;
  }

  bool establish(Claim& claim) {
    if (claim.step) return true;
    // While it is withdrawn, it cannot be derived from itself.
    std::vector<const Rule*>& rules = program_.procedures[claim.procedure].rules;
    if (std::erase(rules, claim.fact) == 0) return false;
    claim.step = derive({claim.procedure, clauses_[claim.procedure], claim.fact->source.head->args});
    if (claim.step) rules.insert(rules.begin(), claim.fact);
    return claim.step.has_value();
  }

  std::size_t append(const Derivation& piece) {
    std::vector<std::size_t> moved;
    for (Step step : piece.steps) {
      if (const Claim* claim = claim_of(step)) {
        moved.push_back(*claim->step);
        continue;
      }
      for (std::size_t& premise : step.premises) premise = moved[premise];
      moved.push_back(derivation_.steps.size());
      derivation_.steps.push_back(std::move(step));
    }
    return moved.back();
  }

  Program program_;
  std::vector<std::vector<const Rule*>> clauses_;
  std::vector<Claim> claims_;
  Derivation derivation_;
  std::uint64_t wasted_ = 0;
};

}  // namespace

std::optional<Derivation> complete_counterexample(const Problem& problem, std::size_t property,
                                                  const std::vector<Atom>& claimed) {
  return Completion(problem, property, claimed).run();
}

}  // namespace catabs
