// Predicates go callees first, and a resolution rewrites only the calling clause, with the terms of the
// callee's head for its variables. So a chain costs its length, like a symbolic run, and the constants in a
// head decide at once which callers it fits.
#include <algorithm>
#include <map>
#include <set>

#include "chc/build.h"
#include "chc/simplify.h"
#include "support/interrupt.h"
#include "transform/passes/equations.h"
#include "transform/passes/passes.h"
#include "transform/passes/unfolding_budget.h"
#include "transform/passes/views.h"

namespace catabs {
namespace {

/// To learn that a predicate can go, this many resolutions are tried for each clause that it would save.
constexpr std::size_t kTriesPerClause = 4;
/// Solvers do better with a few atoms in each body.
constexpr std::size_t kMostBodyAtoms = 6;

/// A clause of the source, or the resolvent of `caller` with `callee` on its body atom at `position`.
struct Lineage {
  std::size_t clause = 0;
  std::shared_ptr<const Lineage> caller;
  std::shared_ptr<const Lineage> callee;
  std::size_t position = 0;
  std::size_t callee_atoms = 0;
};

struct Descendant {
  Clause clause;
  std::shared_ptr<const Lineage> lineage;
  bool is_solved = false;
};

/// Adds the steps of the source that make up one step of a resolvent. Returns the last.
std::size_t expand(const Lineage& lineage, std::vector<std::size_t> premises, Sketch& sketch) {
  if (!lineage.caller) {
    sketch.steps.push_back({.clause = lineage.clause, .premises = std::move(premises)});
    return sketch.steps.size() - 1;
  }
  const auto first = premises.begin() + static_cast<std::ptrdiff_t>(lineage.position);
  const auto last = first + static_cast<std::ptrdiff_t>(lineage.callee_atoms);
  const std::size_t called = expand(*lineage.callee, {first, last}, sketch);
  premises.insert(premises.erase(first, last), called);
  return expand(*lineage.caller, std::move(premises), sketch);
}

Sketch expand_all(Sketch sketch, const std::vector<std::shared_ptr<const Lineage>>& lineages) {
  Sketch expanded;
  std::vector<std::size_t> moved;
  for (Sketch::Step& step : sketch.steps) {
    for (std::size_t& premise : step.premises) premise = moved[premise];
    if (!step.clause) expanded.steps.emplace_back();
    moved.push_back(step.clause ? expand(*lineages[*step.clause], step.premises, expanded)
                                : expanded.steps.size() - 1);
    expanded.steps.back().atom = std::move(step.atom);
    expanded.steps.back().constraints = std::move(step.constraints);
  }
  return expanded;
}

/// Nothing if the resolvent is plainly false. The caller's other variables are renamed.
std::optional<Descendant> resolvent(const Descendant& caller, std::size_t position,
                                    const Descendant& callee) {
  const Terms& given = callee.clause.head->args;
  const Terms& taken = caller.clause.body[position].args;
  Substitution values;
  for (std::size_t i = 0; i < taken.size(); ++i) {
    if (given[i].is_value() && taken[i].is_value() && simplify(equal(given[i], taken[i])).is(Op::False))
      return {};
    if (taken[i].is_variable()) values.emplace(taken[i], given[i]);
  }
  Rewriter instance([&](const Term& term) {
    if (!term.is_variable()) return term;
    const auto found = values.find(term);
    return found == values.end() ? fresh_copy(term) : found->second;
  });
  Clause made = rewrite(caller.clause, instance);
  const auto called = made.body.begin() + static_cast<std::ptrdiff_t>(position);
  for (std::size_t i = 0; i < given.size(); ++i) {
    if (called->args[i] != given[i]) made.constraints.push_back(equal(called->args[i], given[i]));
  }
  const Terms added = conjuncts(simplify(conjunction(made.constraints)));
  if (std::ranges::count(added, boolean(false)) > 0) return {};
  made.constraints = callee.clause.constraints;
  made.constraints.insert(made.constraints.end(), added.begin(), added.end());
  made.body.insert(made.body.erase(called), callee.clause.body.begin(), callee.clause.body.end());
  return Descendant{std::move(made), std::make_shared<Lineage>(Lineage{0, caller.lineage, callee.lineage,
                                                                       position, callee.clause.body.size()})};
}

class Inliner {
 public:
  explicit Inliner(const Problem& problem) : source_(problem), budget_(problem) {
    for (std::size_t i = 0; i < problem.clauses.size(); ++i) {
      if (std::optional<Clause> clause = solve_equations(problem.clauses[i])) {
        add({std::move(*clause), std::make_shared<Lineage>(Lineage{i}), true});
      }
    }
  }

  Reduction run() {
    std::vector<Predicate> order;
    for (const Component& component : components_from(source_, queried_predicates(source_))) {
      order.insert(order.end(), component.rbegin(), component.rend());
    }
    // The most gainful go first, so that of a loop it is the head that stays.
    std::erase_if(order,
                  [&](const Predicate& each) { return defining_[each].size() <= 1 && eliminate(each, 0); });
    for (const std::size_t gain : {1, 0}) {
      while (std::erase_if(order, [&](const Predicate& each) { return eliminate(each, gain); }) > 0) {
      }
    }
    return result();
  }

 private:
  void add(Descendant descendant) {
    const Clause& clause = descendant.clause;
    if (clause.head) defining_[clause.head->predicate].insert(count_);
    for (const Atom& atom : clause.body) using_[atom.predicate].insert(count_);
    clauses_.emplace(count_++, std::move(descendant));
  }

  void remove(std::size_t number) {
    const Clause clause = std::move(clauses_.extract(number).mapped().clause);
    if (clause.head) defining_[clause.head->predicate].erase(number);
    for (const Atom& atom : clause.body) using_[atom.predicate].erase(number);
  }

  /// Only if that leaves at least `gain` clauses fewer.
  bool eliminate(const Predicate& predicate, std::size_t gain) {
    poll_interrupt();
    const std::set<std::size_t> callees = defining_[predicate];
    const std::set<std::size_t> callers = using_[predicate];
    const std::size_t saved = callees.size() + callers.size();
    if (!budget_.allows(predicate) || callees.size() * callers.size() > kTriesPerClause * saved) return false;
    std::vector<Descendant> made;
    for (const std::size_t caller : callers) {
      if (!resolve_all(clauses_.at(caller), predicate, callees, saved - gain, made)) return false;
    }
    for (const auto* numbers : {&callees, &callers}) {
      for (const std::size_t number : *numbers) remove(number);
    }
    for (Descendant& descendant : made) add(std::move(descendant));
    budget_.unfold(predicate);
    unfolded_.push_back(predicate);
    return true;
  }

  /// Adds the resolvents on all the caller's atoms of the predicate. False if they are too many or too long.
  bool resolve_all(const Descendant& caller, const Predicate& predicate, const std::set<std::size_t>& callees,
                   std::size_t most, std::vector<Descendant>& made) {
    const std::vector<Atom>& body = caller.clause.body;
    const auto atom = std::ranges::find(body, predicate, &Atom::predicate);
    if (atom == body.end()) {
      made.push_back(caller);
      return made.size() <= most;
    }
    if (callees.size() > 1 &&
        static_cast<std::size_t>(std::ranges::count(body, predicate, &Atom::predicate)) > kMostBodyAtoms)
      return false;
    return std::ranges::all_of(callees, [&](std::size_t number) {
      const Descendant& callee = clauses_.at(number);
      const std::size_t added = callee.clause.body.size();
      if (added > 1 && body.size() > 1 && body.size() + added - 1 > kMostBodyAtoms) return false;
      const std::optional<Descendant> next = resolvent(caller, atom - body.begin(), callee);
      return !next || resolve_all(*next, predicate, callees, most, made);
    });
  }

  Reduction result() {
    std::vector<Clause> clauses;
    std::vector<std::shared_ptr<const Lineage>> lineages;
    for (auto& [_, each] : clauses_) {
      if (std::optional<Clause> clause = each.is_solved ? each.clause : solve_equations(each.clause)) {
        clauses.push_back(std::move(*clause));
        lineages.push_back(each.lineage);
      }
    }
    Problem reduced = reached_clauses(source_, std::move(clauses), lineages);
    auto proof_back = [unfolded = unfolded_](Proof proof) {
      proof.unfolded.insert(proof.unfolded.begin(), unfolded.begin(), unfolded.end());
      return proof;
    };
    return {std::move(reduced), std::move(proof_back),
            [lineages](Sketch sketch) { return expand_all(std::move(sketch), lineages); }};
  }

  const Problem& source_;
  UnfoldingBudget budget_;
  std::map<std::size_t, Descendant> clauses_;
  std::size_t count_ = 0;
  PredicateMap<std::set<std::size_t>> defining_;
  PredicateMap<std::set<std::size_t>> using_;
  std::vector<Predicate> unfolded_;
};

}  // namespace

Reduction inline_predicates(const Problem& problem) { return Inliner(problem).run(); }

}  // namespace catabs
