// One formula stands for all derivation trees up to a frontier of calls, which are assumed not to be made.
// If it has no model, the calls that the solver blames are opened. The clauses that could stand at one place
// of the tree share their calls, so for linear clauses the formula grows with the depth alone.
#include "engines/encodings/unrolling.h"

#include <algorithm>
#include <deque>

#include "chc/build.h"
#include "smt/solver.h"

namespace catabs {
namespace {

constexpr smt::Effort kUnrollingEffort = 100 * smt::kOrdinary;

class Unrolling {
 public:
  explicit Unrolling(const Problem& problem) : problem_(problem), index_(problem) {
    std::vector<std::size_t> queries;
    for (std::size_t i = 0; i < problem.clauses.size(); ++i) {
      if (problem.clauses[i].is_query()) queries.push_back(i);
    }
    places_.emplace_back();
    open(calls_.emplace_back(Call{{}, 0, boolean(true)}), queries);
  }

  std::optional<Sketch> run(const std::function<void()>& on_round) {
    while (true) {
      if (on_round) on_round();
      Terms unmade;
      for (const Call* call : frontier_) unmade.push_back(negation(call->is_made));
      const smt::Answer answer = solver_.check(unmade);
      if (answer == smt::Answer::Sat) return read_model();
      if (answer == smt::Answer::Unknown) return {};
      const Terms core = solver_.core();
      if (core.empty()) return {};
      const TermSet blamed(core.begin(), core.end());
      for (Call* call : std::exchange(frontier_, {})) {
        if (blamed.contains(negation(call->is_made))) {
          open(*call, index_.defining(call->atom.predicate));
        } else {
          frontier_.push_back(call);
        }
      }
    }
  }

 private:
  struct Call;
  struct Case {
    std::size_t clause;
    Term is_taken;
    std::vector<const Call*> premises;
  };
  struct Call {
    Atom atom;
    std::size_t place;
    Term is_made;
    std::vector<Case> cases;
  };
  /// A node of the tree.
  struct Node {
    PredicateMap<Call*> calls;
    std::vector<std::size_t> below;
  };

  Call& call_below(std::size_t place, std::size_t position, const Predicate& predicate) {
    while (places_[place].below.size() <= position) {
      places_[place].below.push_back(places_.size());
      places_.emplace_back();
    }
    const std::size_t lower = places_[place].below[position];
    Call*& call = places_[lower].calls[predicate];
    if (call == nullptr) {
      call =
          &calls_.emplace_back(Call{fresh_atom(predicate), lower, fresh_variable("made", Sort::boolean())});
      frontier_.push_back(call);
    }
    return *call;
  }

  void open(Call& call, const std::vector<std::size_t>& clauses) {
    Terms alternatives;
    for (const std::size_t number : clauses) {
      const Clause& clause = problem_.clauses[number];
      Case made{number, fresh_variable("taken", Sort::boolean()), {}};
      Terms parts = clause.constraints;
      Substitution values;
      const auto equate = [&](const Terms& own, const Terms& shared) {
        for (std::size_t i = 0; i < own.size(); ++i) {
          if (!own[i].is_variable() || !values.emplace(own[i], shared[i]).second)
            parts.push_back(equal(own[i], shared[i]));
        }
      };
      for (std::size_t i = 0; i < clause.body.size(); ++i) {
        const Call& premise = call_below(call.place, i, clause.body[i].predicate);
        made.premises.push_back(&premise);
        parts.push_back(premise.is_made);
        equate(clause.body[i].args, premise.atom.args);
      }
      if (clause.head) equate(clause.head->args, call.atom.args);
      values.merge(renaming(variables_of(clause)));
      solver_.add(implies(made.is_taken, substitute(conjunction(parts), values)));
      alternatives.push_back(made.is_taken);
      call.cases.push_back(std::move(made));
    }
    solver_.add(implies(call.is_made, disjunction(alternatives)));
  }

  std::optional<Sketch> read_model() {
    Sketch sketch;
    return add_steps(calls_.front(), sketch) ? std::optional(std::move(sketch)) : std::nullopt;
  }

  bool add_steps(const Call& call, Sketch& sketch) {
    const auto taken = std::ranges::find_if(
        call.cases, [&](const Case& each) { return solver_.value(each.is_taken) == boolean(true); });
    if (taken == call.cases.end()) return false;
    Sketch::Step step{.clause = taken->clause};
    for (const Call* premise : taken->premises) {
      if (!add_steps(*premise, sketch)) return false;
      step.premises.push_back(sketch.steps.size() - 1);
    }
    Atom atom = call.atom;
    for (Term& argument : atom.args) argument = solver_.value(argument);
    if (&call != &calls_.front() && std::ranges::count(atom.args, Term()) == 0) step.atom = std::move(atom);
    sketch.steps.push_back(std::move(step));
    return true;
  }

  const Problem& problem_;
  ClauseIndex index_;
  smt::Solver solver_{kUnrollingEffort};
  std::deque<Call> calls_;
  std::deque<Node> places_;
  std::vector<Call*> frontier_;
};

}  // namespace

std::optional<Sketch> unroll_clauses(const Problem& problem, const std::function<void()>& on_round) {
  return Unrolling(problem).run(on_round);
}

}  // namespace catabs
