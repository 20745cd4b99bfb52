#include <deque>
#include <set>

#include "chc/build.h"
#include "engines/invariants/invariants.h"
#include "smt/solver.h"

namespace catabs {
namespace {

/// Trimming only polishes a proof, so it stops after so many conjuncts have been put to the solver.
constexpr std::size_t kMostTrimmingWork = 20'000;

/// The invariants of one predicate, split and stated of one list of variables.
struct Parts {
  Terms arguments;
  Terms conjuncts;
  std::set<std::size_t> needed;

  Terms said_of(const Atom& atom) const { return substitute(conjuncts, bind(arguments, atom.args)); }
};

PredicateMap<Parts> split(const Invariants& invariants) {
  PredicateMap<Parts> all;
  for (const auto& [predicate, lemma] : invariants) {
    Parts& parts = all.try_emplace(predicate, Parts{lemma.arguments}).first->second;
    parts.conjuncts.push_back(lemma.said_of(parts.arguments));
    parts.conjuncts = conjuncts(conjunction(parts.conjuncts));
  }
  return all;
}

/// Works back from the queries, marking the conjuncts in the unsatisfiable core of each clause.
class Trimmer {
 public:
  Trimmer(const Problem& problem, const Invariants& invariants)
      : problem_(problem), index_(problem), parts_(split(invariants)) {}

  bool run() {
    for (std::size_t clause = 0; clause < problem_.clauses.size(); ++clause) {
      if (problem_.clauses[clause].is_query()) schedule(clause);
    }
    for (; !pending_.empty(); pending_.pop_front()) {
      if (is_weary() && !problem_.clauses[pending_.front()].is_query()) return keep_all();
      if (!justify(pending_.front())) return false;
    }
    return true;
  }

  Lemma needed_part(const Predicate& predicate) {
    const Parts& parts = parts_.at(predicate);
    Terms needed;
    for (const std::size_t index : parts.needed) needed.push_back(parts.conjuncts[index]);
    return {parts.arguments, {}, conjunction(needed)};
  }

 private:
  bool is_weary() const { return work_ > kMostTrimmingWork; }

  bool keep_all() {
    for (auto& [predicate, parts] : parts_) {
      for (std::size_t i = 0; i < parts.conjuncts.size(); ++i) parts.needed.insert(i);
    }
    return true;
  }

  void schedule(std::size_t clause) {
    if (is_pending_.insert(clause).second) pending_.push_back(clause);
  }

  Term goal_of(const Clause& clause) {
    if (!clause.head) return boolean(false);
    const Lemma lemma = needed_part(clause.head->predicate);
    return lemma.said_of(clause.head->args);
  }

  bool justify(std::size_t index) {
    const Clause& clause = problem_.clauses[index];
    is_pending_.erase(index);
    solver_.push();
    solver_.add(conjunction(clause.constraints));
    solver_.add(negation(goal_of(clause)));
    Terms switches;
    TermMap<std::pair<Predicate, std::size_t>> switched;
    Terms optional;
    for (const Atom& atom : clause.body) {
      const Parts& parts = parts_[atom.predicate];
      const Terms said = parts.said_of(atom);
      for (std::size_t i = 0; i < said.size(); ++i) {
        if (parts.needed.contains(i)) {
          solver_.add(said[i]);
          continue;
        }
        switches.push_back(fresh_variable("On", Sort::boolean()));
        switched.emplace(switches.back(), std::pair(atom.predicate, i));
        optional.push_back(implies(switches.back(), said[i]));
      }
    }
    bool holds = solver_.check() == smt::Answer::Unsat;
    if (!holds) {
      solver_.add(conjunction(optional));
      work_ += switches.size();
      holds = solver_.check(switches) == smt::Answer::Unsat;
      for (const Term& used : holds ? minimal(solver_.core(), switches) : Terms{}) {
        const auto& [predicate, conjunct] = switched.at(used);
        parts_.at(predicate).needed.insert(conjunct);
        for (const std::size_t defining : index_.defining(predicate)) schedule(defining);
      }
    }
    solver_.pop();
    return holds;
  }

  /// Drops what it can from a core, trying the later and so more complex conjuncts first.
  Terms minimal(const Terms& core, Terms kept) {
    const auto keep_only = [&](const Terms& some) {
      const TermSet members(some.begin(), some.end());
      std::erase_if(kept, [&](const Term& term) { return !members.contains(term); });
    };
    const std::size_t assumed = kept.size();
    keep_only(core);
    for (std::size_t settled = 0; settled < kept.size() && kept.size() > 1 && !is_weary();) {
      work_ += assumed;
      Terms others = kept;
      others.erase(others.end() - 1 - static_cast<std::ptrdiff_t>(settled));
      if (solver_.check(others) == smt::Answer::Unsat) {
        keep_only(solver_.core());
      } else {
        ++settled;
      }
    }
    return kept;
  }

  const Problem& problem_;
  ClauseIndex index_;
  PredicateMap<Parts> parts_;
  std::deque<std::size_t> pending_;
  std::unordered_set<std::size_t> is_pending_;
  smt::Solver solver_;
  std::size_t work_ = 0;
};

}  // namespace

std::optional<Invariants> needed_for_queries(const Problem& problem, const Invariants& invariants) {
  Trimmer trimmer(problem, invariants);
  if (!trimmer.run()) return {};
  Invariants needed;
  std::unordered_set<Predicate> done;
  for (const PredicateLemma& invariant : invariants) {
    if (!done.insert(invariant.predicate).second) continue;
    Lemma lemma = trimmer.needed_part(invariant.predicate);
    if (!lemma.formula.is(Op::True)) needed.push_back({invariant.predicate, std::move(lemma)});
  }
  return needed;
}

Problem strengthen(const Problem& problem, const Invariants& invariants) {
  PredicateMap<Parts> parts = split(invariants);
  Problem strengthened = problem;
  for (Clause& clause : strengthened.clauses) {
    for (const Atom& atom : clause.body) {
      const Terms said = parts[atom.predicate].said_of(atom);
      clause.constraints.insert(clause.constraints.end(), said.begin(), said.end());
    }
  }
  return strengthened;
}

}  // namespace catabs
