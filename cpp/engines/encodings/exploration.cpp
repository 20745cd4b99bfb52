// Programs that allocate from a counter have known addresses, and unknown data. So the clauses are run
// forwards, breadth first, on states that keep the skeletons of their arguments, and need a solver only for
// what is left of a constraint. Forgetting the rest over-approximates, and lets many a loop come back to its
// state.
#include "engines/encodings/exploration.h"

#include <algorithm>
#include <map>

#include "chc/build.h"
#include "chc/simplify.h"
#include "engines/encodings/skeletons.h"
#include "smt/solver.h"
#include "support/interrupt.h"
#include "transform/passes/equations.h"

namespace catabs {
namespace {

constexpr std::size_t kMostStates = 50'000;
/// The check of a model takes about the square of its size.
constexpr std::size_t kMostStatesInModel = 2'000;

/// Simplifies from the leaves up, and reads cells whose indices are known.
Clause evaluated(const Clause& clause, const Substitution& values) {
  Rewriter rules = simplifier();
  Rewriter evaluate([&](const Term& term) {
    if (term.is_variable()) return values.contains(term) ? values.at(term) : term;
    if (!term.is(Op::Select)) return rules(term);
    Term array = term[0];
    while (array.is(Op::Store) && rules(equal(array[1], term[1])).is(Op::False)) array = Term(array[0]);
    if (array.is(Op::Store) && array[1] == term[1]) return array[2];
    return rules(term.with_args({array, term[1]}));
  });
  Clause result = clause;
  for (Term& constraint : result.constraints) {
    constraint = evaluate(constraint);
    if (constraint.is(Op::False)) return {.constraints = {constraint}};
  }
  result.constraints = conjuncts(conjunction(result.constraints));
  if (result.head) result.head = rewrite(*result.head, evaluate);
  return result;
}

class Exploration {
 public:
  Exploration(const Problem& problem, const std::function<bool(Sketch)>& on_query)
      : problem_(problem), on_query_(on_query) {}

  std::optional<std::vector<PredicateLemma>> run() {
    PredicateMap<std::vector<std::pair<std::size_t, std::size_t>>> uses;
    for (std::size_t i = 0; i < problem_.clauses.size(); ++i) {
      const std::vector<Atom>& body = problem_.clauses[i].body;
      if (body.empty()) fire(i, {});
      for (std::size_t position = 0; position < body.size(); ++position) {
        uses[body[position].predicate].emplace_back(i, position);
      }
    }
    for (std::size_t next = 0; next < states_.size() && !is_over_; ++next) {
      const Predicate predicate = states_[next].atom->predicate;
      visited_[predicate].push_back(next);
      for (const auto& [clause, position] : uses[predicate]) combine(clause, position, next, {});
    }
    if (is_over_ || meets_query_ || states_.size() > kMostStatesInModel) return {};
    return model();
  }

 private:
  /// Fires the clause on each choice of visited states that has `newest` first at `position`.
  void combine(std::size_t clause, std::size_t position, std::size_t newest,
               std::vector<std::size_t> premises) {
    const std::vector<Atom>& body = problem_.clauses[clause].body;
    const std::size_t next = premises.size();
    if (next == body.size()) return fire(clause, premises);
    premises.push_back(newest);
    if (next == position) return combine(clause, position, newest, std::move(premises));
    for (const std::size_t state : visited_[body[next].predicate]) {
      premises.back() = state;
      if (!is_over_ && (next > position || state != newest)) combine(clause, position, newest, premises);
    }
  }

  /// The clause without its body atoms, on these states; nothing if it cannot hold.
  std::optional<Clause> instance_on(Clause clause, const std::vector<std::size_t>& premises) const {
    Substitution values;
    for (std::size_t i = 0; i < premises.size(); ++i) {
      for (std::size_t j = 0; j < clause.body[i].args.size(); ++j) {
        const Term& argument = clause.body[i].args[j];
        const Term value = Skeletons::instance(states_[premises[i]].atom->args[j]);
        if (!argument.is_variable() || !values.emplace(argument, value).second) {
          clause.constraints.push_back(equal(argument, value));
        }
      }
    }
    clause.body.clear();
    clause = evaluated(clause, values);
    if (clause.constraints.empty()) return clause;
    const std::optional<Clause> solved = solve_equations(clause);
    if (!solved) return {};
    clause = evaluated(*solved, {});
    if (smt::satisfiability(conjunction(clause.constraints), smt::kBrief) == smt::Answer::Unsat) return {};
    return clause;
  }

  void fire(std::size_t number, const std::vector<std::size_t>& premises) {
    poll_interrupt();
    std::optional<Clause> clause = is_over_ ? std::nullopt : instance_on(problem_.clauses[number], premises);
    if (!clause) return;
    if (clause->is_query()) {
      meets_query_ = true;
      is_over_ = !on_query_(sketch_up_to({.clause = number, .premises = premises}));
      return;
    }
    for (Term& argument : clause->head->args) argument = skeletons_.of(argument);
    if (!seen_.insert(call(clause->head->predicate, clause->head->args)).second) return;
    states_.push_back({.clause = number, .premises = premises, .atom = std::move(clause->head)});
    is_over_ = states_.size() >= kMostStates;
  }

  /// Without atoms: a hole must get one value for the whole path.
  Sketch sketch_up_to(const Sketch::Step& query) const {
    std::map<std::size_t, std::size_t> positions;
    for (std::vector<std::size_t> pending = query.premises; !pending.empty();) {
      const std::size_t state = pending.back();
      pending.pop_back();
      if (positions.emplace(state, 0).second)
        std::ranges::copy(states_[state].premises, std::back_inserter(pending));
    }
    Sketch sketch;
    const auto add = [&](const Sketch::Step& step) {
      sketch.steps.push_back({.clause = step.clause, .premises = step.premises});
      for (std::size_t& premise : sketch.steps.back().premises) premise = positions.at(premise);
    };
    for (auto& [state, position] : positions) {
      position = sketch.steps.size();
      add(states_[state]);
    }
    add(query);
    return sketch;
  }

  std::vector<PredicateLemma> model() {
    std::vector<PredicateLemma> lemmas;
    for (const Predicate& predicate : problem_.predicates) {
      const Terms arguments = fresh_atom(predicate).args;
      Terms cases;
      for (const std::size_t state : visited_[predicate]) {
        Terms parts;
        std::ranges::transform(arguments, states_[state].atom->args, std::back_inserter(parts),
                               Skeletons::fits);
        cases.push_back(conjunction(parts));
      }
      lemmas.push_back({predicate, {arguments, {}, simplify(disjunction(cases))}});
    }
    return lemmas;
  }

  const Problem& problem_;
  const std::function<bool(Sketch)>& on_query_;
  Skeletons skeletons_;
  std::vector<Sketch::Step> states_;
  TermSet seen_;
  PredicateMap<std::vector<std::size_t>> visited_;
  bool meets_query_ = false;
  bool is_over_ = false;
};

}  // namespace

std::optional<std::vector<PredicateLemma>> explore_skeletons(const Problem& problem,
                                                             const std::function<bool(Sketch)>& on_query) {
  return Exploration(problem, on_query).run();
}

}  // namespace catabs
