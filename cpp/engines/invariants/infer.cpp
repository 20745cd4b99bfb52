#include <algorithm>
#include <deque>

#include "chc/build.h"
#include "chc/dependencies.h"
#include "chc/normalize.h"
#include "engines/invariants/forward_runs.h"
#include "engines/invariants/hypothesis.h"
#include "engines/invariants/invariants.h"
#include "smt/solver.h"

namespace catabs {
namespace {

/// Houdini from below. Runs of the clauses give the first samples; then each model of a clause that escapes
/// the hypothesis of its head is a new one.
class Inference {
 public:
  Inference(const Problem& problem, Precision precision, std::optional<smt::Effort> effort)
      : problem_(problem), index_(problem), quantities_(find_quantities(problem)), precision_(precision) {
    if (effort) last_effort_ = solver_.effort_spent() + *effort;
    for (const Clause& clause : problem.clauses) {
      if (clause.is_query()) queries_.push_back(eliminate_local_variables(clause));
    }
  }

  std::optional<Invariants> run() {
    Invariants invariants;
    for (const Component& component : components_from(problem_, queried_predicates(problem_))) {
      if (!settle(component)) return {};
      for (const Predicate& predicate : component) {
        Hypothesis& hypothesis = hypotheses_.at(predicate);
        invariants.push_back({predicate, {hypothesis.arguments(), {}, conjunction(hypothesis.conjuncts())}});
      }
    }
    return invariants;
  }

 private:
  /// A query on one atom of the predicate is itself a guess at its invariant.
  Terms suggestions(const Atom& general) const {
    Terms suggested;
    for (const Clause& query : queries_) {
      for (const Atom& atom : query.body) {
        if (atom.predicate != general.predicate) continue;
        Substitution to_general;
        Terms violation = query.constraints;
        for (std::size_t i = 0; i < atom.args.size(); ++i) {
          if (!atom.args[i].is_variable() || !to_general.emplace(atom.args[i], general.args[i]).second) {
            violation.push_back(equal(general.args[i], atom.args[i]));
          }
        }
        const Term formula = substitute(conjunction(violation), to_general);
        const Terms variables = variables_of({formula});
        const auto is_sampled_argument = [&](const Term& variable) {
          return is_sampled(variable) && std::count(general.args.begin(), general.args.end(), variable) > 0;
        };
        if (std::all_of(variables.begin(), variables.end(), is_sampled_argument))
          suggested.push_back(formula);
      }
    }
    return suggested;
  }

  static bool is_sampled(const Term& term) { return term.sort().is_bool() || term.sort().is_int(); }

  bool settle(const Component& component) {
    std::deque<std::size_t> pending;
    PredicateMap<std::vector<std::size_t>> callers;
    for (const Predicate& predicate : component) {
      const Atom general = fresh_atom(predicate);
      hypotheses_.try_emplace(
          predicate, Vocabulary(general.args, quantities_.at(predicate), suggestions(general), precision_),
          interpreter_);
      for (const std::size_t clause : index_.defining(predicate)) {
        pending.push_back(clause);
        for (const Atom& atom : problem_.clauses[clause].body) callers[atom.predicate].push_back(clause);
      }
    }
    runs_.saturate({pending.begin(), pending.end()}, [&](const Predicate& predicate, const Tuple& atom) {
      return hypotheses_.at(predicate).add_sample(atom);
    });
    std::unordered_set<std::size_t> is_pending(pending.begin(), pending.end());
    while (!pending.empty()) {
      const Clause& clause = problem_.clauses[pending.front()];
      is_pending.erase(pending.front());
      pending.pop_front();
      const bool is_weakened = weaken_head(clause);
      if (is_spent_) return false;
      if (!is_weakened) continue;
      for (const std::size_t caller : callers[clause.head->predicate]) {
        if (is_pending.insert(caller).second) pending.push_back(caller);
      }
    }
    return true;
  }

  Term statement(const Atom& atom) {
    Hypothesis& hypothesis = hypotheses_.at(atom.predicate);
    return substitute(conjunction(hypothesis.conjuncts()), bind(hypothesis.arguments(), atom.args));
  }

  /// Weakens the hypothesis of the head until the body, as it stands now, implies it. False if it did so
  /// already.
  bool weaken_head(const Clause& clause) {
    Hypothesis& head = hypotheses_.at(clause.head->predicate);
    Terms body = clause.constraints;
    for (const Atom& atom : clause.body) body.push_back(statement(atom));
    if (head.conjuncts().empty() || std::count(body.begin(), body.end(), boolean(false)) > 0) return false;
    // The head's own variables stand for its arguments, so that its statements need no substitution.
    for (std::size_t i = 0; i < head.arguments().size(); ++i) {
      if (is_sampled(head.arguments()[i])) body.push_back(equal(head.arguments()[i], clause.head->args[i]));
    }
    solver_.push();
    solver_.add(conjunction(body));
    bool weakened = false;
    for (; !head.conjuncts().empty() && !is_spent_; weakened = true) {
      solver_.add(negation(conjunction(head.conjuncts())));
      const smt::Answer answer = solver_.check();
      is_spent_ = last_effort_ && solver_.effort_spent() > *last_effort_;
      if (answer == smt::Answer::Unsat) break;
      const Terms before = head.conjuncts();
      if (const auto values = answer == smt::Answer::Sat ? sample(head.arguments()) : std::nullopt)
        head.add_sample(*values);
      if (head.conjuncts() == before) head.give_up();
    }
    solver_.pop();
    return weakened;
  }

  std::optional<Terms> sample(const Terms& arguments) {
    Terms values;
    for (const Term& argument : arguments) {
      values.push_back(is_sampled(argument) ? solver_.value(argument) : Term());
      if (is_sampled(argument) && !values.back()) return {};
    }
    return values;
  }

  const Problem& problem_;
  ClauseIndex index_;
  PredicateMap<std::vector<Quantity>> quantities_;
  Precision precision_;
  std::vector<Clause> queries_;
  Interpreter interpreter_;
  ForwardRuns runs_{problem_};
  PredicateMap<Hypothesis> hypotheses_;
  smt::Solver solver_;
  std::optional<double> last_effort_;
  bool is_spent_ = false;
};

}  // namespace

std::optional<Invariants> infer_invariants(const Problem& problem, Precision precision,
                                           std::optional<smt::Effort> effort) {
  return Inference(problem, precision, effort).run();
}

}  // namespace catabs
