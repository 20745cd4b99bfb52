#include "engines/contracts/sieve.h"

#include <algorithm>
#include <set>

#include "chc/build.h"
#include "evidence/parts.h"
#include "evidence/union.h"

namespace catabs {
namespace {

/// What is added to the solver while this lives is taken back.
class SolverScope {
 public:
  explicit SolverScope(smt::Solver& solver) : solver_(solver) { solver_.push(); }
  ~SolverScope() { solver_.pop(); }
  SolverScope(const SolverScope&) = delete;
  SolverScope& operator=(const SolverScope&) = delete;

 private:
  smt::Solver& solver_;
};

std::vector<Reach> reaches_of(const Claim& claim, Reach nearest, Reach farthest) {
  std::vector<Reach> reaches;
  for (const Reach reach : {Reach::Hints, Reach::Calls, Reach::Variables}) {
    if (reach >= std::min(nearest, claim.farthest) && reach >= claim.nearest &&
        reach <= std::min(farthest, claim.farthest)) {
      reaches.push_back(reach);
    }
  }
  return reaches;
}

}  // namespace

Sieve::Sieve(const Problem& problem, const Proof& known, const Proof& candidates, Limits limits)
    : problem_(problem), limits_(limits) {
  ProofUnion both;
  both.add(known);
  const std::size_t known_theorems = both.proof().theorems.size();
  const std::size_t known_lemmas = both.proof().lemmas.size();
  both.add(candidates);
  all_ = both.proof();
  is_alive_.assign(all_.statements(), true);
  is_known_.assign(all_.statements(), false);
  std::fill_n(is_known_.begin(), known_theorems, true);
  std::fill_n(is_known_.begin() + std::ssize(all_.theorems), known_lemmas, true);

  // Theorems rest on no lemma, and those that are dropped first don't burden the clauses.
  sift(claims_.emplace(problem_, all_).of_theorems());
  steps_ = claims_.emplace(problem_, all_).of_theorems();
  std::vector<Claim> of_clauses;
  for (const Clause& clause : problem.clauses) {
    if (clause.head) std::ranges::move(claims_->of_clause(clause), std::back_inserter(of_clauses));
  }
  sift(of_clauses);
  std::ranges::move(of_clauses, std::back_inserter(steps_));
}

void Sieve::sift(const std::vector<Claim>& claims) {
  const auto may_assume = [](const Claim& claim, std::size_t statement) {
    return statement < claim.theorems || std::ranges::count(claim.premises, statement, &LemmaUse::source) > 0;
  };
  // Claims with few premises drop much at little cost.
  std::set<std::pair<std::size_t, std::size_t>> pending;
  for (std::size_t index = 0; index < claims.size(); ++index)
    pending.emplace(claims[index].premises.size(), index);
  while (!pending.empty()) {
    const std::vector<std::size_t> dropped =
        drop_failures(claims[pending.extract(pending.begin()).value().second]);
    for (std::size_t index = 0; index < claims.size() && !dropped.empty(); ++index) {
      if (std::ranges::any_of(dropped,
                              [&](std::size_t statement) { return may_assume(claims[index], statement); })) {
        pending.emplace(claims[index].premises.size(), index);
      }
    }
  }
}

std::vector<std::size_t> Sieve::drop_failures(const Claim& claim) {
  Claim open = narrowed(claim, [&](std::size_t statement) { return !is_known_[statement]; });
  std::vector<std::size_t> failed;
  for (const Reach reach : reaches_of(claim, Reach::Calls, limits_.reach)) {
    if (open.conclusions.empty()) break;
    failed = failures(claims_->obligation(open, reach), open);
    std::erase_if(open.conclusions,
                  [&](const LemmaUse& use) { return std::ranges::count(failed, use.source) == 0; });
  }
  for (const std::size_t statement : failed) drop(statement);
  return failed;
}

/// Each model that the solver finds refutes several goals at once.
std::vector<std::size_t> Sieve::failures(const Obligation& obligation, const Claim& claim) {
  const SolverScope scope(solver_);
  for (const Term& equation : obligation.equations) solver_.add(equation);
  for (std::size_t i = 0; i < obligation.assumptions.size(); ++i) {
    if (obligation.sources[i] == kGiven || is_alive_[obligation.sources[i]])
      solver_.add(obligation.assumptions[i]);
  }
  std::vector<std::size_t> failed;
  Terms goals = obligation.goals;
  const auto fail = [&](std::size_t goal) {
    failed.push_back(claim.conclusions[goal].source);
    goals[goal] = boolean(true);
  };
  const auto is_violated = [&](const Term& goal) {
    const Term violated = fresh_variable("violated", Sort::boolean());
    solver_.add(implies(violated, negation(goal)));
    return check({violated});
  };
  for (smt::Answer answer; (answer = is_violated(conjunction(goals))) != smt::Answer::Unsat;) {
    const std::size_t before = failed.size();
    for (std::size_t goal = 0; goal < goals.size() && answer == smt::Answer::Sat; ++goal) {
      if (!goals[goal].is(Op::True) && solver_.value(goals[goal]) == boolean(false)) fail(goal);
    }
    if (failed.size() > before) continue;
    for (std::size_t goal = 0; goal < goals.size(); ++goal) {
      if (!goals[goal].is(Op::True) && (goals.size() == 1 || is_violated(goals[goal]) != smt::Answer::Unsat))
        fail(goal);
    }
    break;
  }
  return failed;
}

void Sieve::drop(std::size_t statement) {
  is_alive_[statement] = false;
  const std::size_t theorems = all_.theorems.size();
  (statement < theorems ? all_.theorems[statement].formula
                        : all_.lemmas[statement - theorems].lemma.formula) = boolean(true);
}

Proof Sieve::survivors() const { return part_of(all_, is_alive_); }

Proof Sieve::news() {
  std::vector<bool> needed(all_.statements());
  for (std::size_t statement = 0; statement < needed.size(); ++statement) {
    needed[statement] = is_alive_[statement] && !is_known_[statement];
  }
  return std::ranges::count(is_known_, true) == 0 ? survivors() : closure(std::move(needed));
}

std::optional<Proof> Sieve::proof_of(std::size_t property) {
  std::vector<bool> needed(all_.statements());
  for (const Clause& clause : problem_.clauses) {
    if (clause.head || clause.property != property) continue;
    for (const Claim& claim : claims_->of_clause(clause)) {
      if (!mark_support(narrowed(claim, [](std::size_t) { return false; }), needed)) return {};
    }
  }
  return closure(std::move(needed));
}

Proof Sieve::closure(std::vector<bool> needed) {
  for (std::vector<bool> supported(needed.size()); supported != needed;) {
    const std::vector<bool> wanted = needed;
    for (const Claim& claim : steps_) {
      // What a theorem with hints rests on is written in it.
      if (claim.farthest == Reach::Hints) continue;
      const Claim open =
          narrowed(claim, [&](std::size_t statement) { return wanted[statement] && !supported[statement]; });
      if (!open.conclusions.empty() && !mark_support(open, needed)) return survivors();
    }
    supported = wanted;
  }
  return part_of(all_, std::move(needed));
}

bool Sieve::mark_support(const Claim& claim, std::vector<bool>& needed) {
  for (const Reach reach : reaches_of(claim, Reach::Hints, Reach::Variables)) {
    const Obligation obligation = claims_->obligation(claim, reach);
    const SolverScope scope(solver_);
    for (const Term& equation : obligation.equations) solver_.add(equation);
    solver_.add(negation(obligation.goal));
    std::map<std::size_t, Term> switches;
    for (std::size_t i = 0; i < obligation.assumptions.size(); ++i) {
      const std::size_t source = obligation.sources[i];
      if (source == kGiven || needed[source]) {
        solver_.add(obligation.assumptions[i]);
      } else if (is_alive_[source]) {
        Term& used = switches[source];
        if (!used) used = fresh_variable("used", Sort::boolean());
        solver_.add(implies(used, obligation.assumptions[i]));
      }
    }
    if (check() == smt::Answer::Unsat) return true;
    Terms all;
    for (const auto& entry : switches) all.push_back(entry.second);
    if (all.empty() || check(all) != smt::Answer::Unsat) continue;
    const Terms core = solver_.core();
    for (const auto& [source, used] : switches) needed[source] = std::ranges::count(core, used) > 0;
    return true;
  }
  return false;
}

Claim Sieve::narrowed(const Claim& claim, const std::function<bool(std::size_t)>& wanted) const {
  Claim rest = claim;
  std::erase_if(rest.premises, [&](const LemmaUse& use) { return !is_alive_[use.source]; });
  std::erase_if(rest.conclusions,
                [&](const LemmaUse& use) { return !is_alive_[use.source] || !wanted(use.source); });
  return rest;
}

smt::Answer Sieve::check(const Terms& assumptions) {
  ++solver_calls_;
  return solver_.check(assumptions);
}

}  // namespace catabs
