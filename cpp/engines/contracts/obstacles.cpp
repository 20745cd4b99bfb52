#include <fmt/core.h>

#include <algorithm>

#include "chc/build.h"
#include "chc/dependencies.h"
#include "chc/simplify.h"
#include "engines/contracts/candidates.h"
#include "engines/contracts/contracts.h"
#include "engines/contracts/sieve.h"
#include "evidence/union.h"
#include "front/prolog/writing/prolog_terms.h"

namespace catabs {
namespace {

constexpr std::size_t kMostObstacles = 3;
constexpr int kMostRefinements = 40;

/// Looks for values that violate an obligation when its functions mean what they do. The solver knows only
/// some instances of their definitions, and gets another wherever its model goes against one.
class Counterinstance {
 public:
  Counterinstance(const Obligation& obligation, const std::vector<RecursiveFunction>& functions)
      : functions_(functions) {
    add(conjunction(
        {conjunction(obligation.equations), conjunction(obligation.assumptions), negation(obligation.goal)}));
  }

  bool holds() { return solver_.check() == smt::Answer::Unsat; }

  /// Whether it found real values, for ground().
  bool find_values() {
    for (int round = 0; round < kMostRefinements && solver_.check() == smt::Answer::Sat; ++round) {
      Terms definitions;
      for (const Term& application : applications_) {
        if (defined_.contains(application) || agrees(application)) continue;
        defined_.insert(application);
        definitions.push_back(equal(application, simplify(body_of(application))));
      }
      if (definitions.empty()) return true;
      add(conjunction(definitions));
    }
    return false;
  }

  /// Empty if an argument has no value that can be written.
  std::string ground(const Atom& atom) {
    Atom instance{atom.predicate};
    for (const Term& arg : atom.args) {
      if (!instance.args.emplace_back(solver_.value(arg))) return "";
    }
    return prolog_atom(instance);
  }

 private:
  void add(const Term& formula) {
    solver_.add(formula);
    std::ranges::move(calls_in({formula}), std::back_inserter(applications_));
  }

  Term body_of(const Term& application) const {
    return std::ranges::find(functions_, application.symbol(), &RecursiveFunction::symbol)
        ->body_at(application.args());
  }

  bool agrees(const Term& application) {
    Terms values;
    for (const Term& arg : application.args()) {
      if (!values.emplace_back(solver_.value(arg))) return false;
    }
    const Term real = run(application.with_args(values));
    // A value that SMT-LIB leaves open is the solver's to choose.
    return !real.is_value() || real == solver_.value(application);
  }

  Term run(const Term& term) {
    poll_interrupt();
    if (term.args().empty() && !term.is(Op::Apply)) return term;
    if (const auto known = values_.find(term); known != values_.end()) return known->second;
    Terms args;
    for (const Term& arg : term.args()) {
      const Term& last = args.emplace_back(run(arg));
      if (term.is(Op::Ite) && last.is_value()) return run(term[last.is(Op::True) ? 1 : 2]);
      if (!last.is_value() || (term.is(Op::And) && last.is(Op::False)) ||
          (term.is(Op::Or) && last.is(Op::True))) {
        return last.is_value() ? last : term;
      }
      if (term.is(Op::Implies) && args[0].is(Op::False)) return boolean(true);
    }
    const Term applied = term.with_args(std::move(args));
    Term value = term.is(Op::Apply) ? run(body_of(applied)) : simplify(applied);
    return values_[term] = std::move(value);
  }

  const std::vector<RecursiveFunction>& functions_;
  smt::Solver solver_{smt::kBrief};
  Terms applications_;
  TermSet defined_;
  TermMap<Term> values_;
};

/// Assumes all contracts at once, so that a clause is not blamed for what fails elsewhere.
class ObstacleFinder {
 public:
  ObstacleFinder(const Problem& problem, const StatedLemmas& stated) : problem_(problem), stated_(stated) {
    assumed_ = Sieve(problem, stated.known, stated.candidates, {}).survivors();
    Proof contracts{.functions = stated.program.functions};
    for (const Statement& statement : stated.statements) {
      if (statement.lemma) contracts.lemmas.push_back(*statement.lemma);
    }
    assumed_ = merge(contracts, assumed_);
    claims_.emplace(problem, assumed_);
  }

  /// Its own contract comes first.
  std::vector<Obstacle> of(std::size_t property) {
    const std::unordered_set<Predicate> reached =
        reached_from(problem_, queried_predicates(problem_, property));
    std::vector<Obstacle> found;
    for (const bool is_own : {true, false}) {
      for (const Statement& statement : stated_.statements) {
        const bool concerns = statement.lemma && reached.contains(statement.lemma->predicate);
        if (!concerns || found.size() == kMostObstacles || (property_of(statement) == property) != is_own)
          continue;
        const auto [entry, is_new] = of_statements_.try_emplace(statement.query);
        if (is_new) entry->second = of_contract(statement);
        if (entry->second) found.push_back(*entry->second);
      }
    }
    for (std::size_t index = 0; index < problem_.clauses.size() && found.empty(); ++index) {
      if (problem_.clauses[index].head || problem_.clauses[index].property != property) continue;
      if (std::optional<Obstacle> obstacle = in_clause(index, nullptr)) found.push_back(std::move(*obstacle));
    }
    return found;
  }

 private:
  std::size_t property_of(const Statement& statement) const {
    return problem_.clauses[statement.query].property;
  }

  std::optional<Obstacle> of_contract(const Statement& statement) {
    for (const std::size_t index : index_.defining(statement.lemma->predicate)) {
      std::optional<Obstacle> obstacle = in_clause(index, &statement.lemma->lemma);
      if (!obstacle) continue;
      const Property& property = problem_.properties[property_of(statement)];
      obstacle->claim = fmt::format("the {} at {}", property.is_contract() ? "contract" : "property",
                                    to_string(property.place));
      return obstacle;
    }
    return {};
  }

  std::optional<Obstacle> in_clause(std::size_t index, const Lemma* lemma) {
    for (Claim& claim : claims_->of_clause(problem_.clauses[index])) {
      if (lemma != nullptr) claim.conclusions = {{lemma, claim.clause->head->args}};
      if (Counterinstance(claims_->obligation(claim, Reach::Variables), assumed_.functions).holds()) continue;
      Obstacle obstacle{index};
      add_values(claim, obstacle);
      return obstacle;
    }
    return {};
  }

  /// A true contract has no real counterexample, so the calls of its own predicate get only what contracts
  /// say.
  void add_values(Claim& claim, Obstacle& obstacle) const {
    const std::optional<Atom>& head = claim.clause->head;
    const auto is_own = [&](const Predicate& predicate) { return head && predicate == head->predicate; };
    std::erase_if(claim.premises, [&](const LemmaUse& use) {
      if (use.source < assumed_.theorems.size()) return false;
      const PredicateLemma& used = assumed_.lemmas[use.source - assumed_.theorems.size()];
      const Lemma tie = stated_.program.lemma(used.predicate).lemma;
      return is_own(used.predicate) && used.lemma.said_of(tie.arguments) == tie.formula;
    });
    Counterinstance instance(claims_->obligation(claim, Reach::Variables), assumed_.functions);
    if (!instance.find_values()) return;
    for (const Atom& atom : claim.clause->body) {
      const bool is_exact = (stated_.tied.contains(atom.predicate) && !is_own(atom.predicate)) ||
                            std::ranges::count(assumed_.unfolded, atom.predicate) > 0;
      if (!is_exact) obstacle.calls.push_back(instance.ground(atom));
    }
    std::erase(obstacle.calls, "");
    if (head) obstacle.head = instance.ground(*head);
  }

  const Problem& problem_;
  const StatedLemmas& stated_;
  ClauseIndex index_{problem_};
  Proof assumed_;
  std::optional<Claims> claims_;
  std::map<std::size_t, std::optional<Obstacle>> of_statements_;
};

}  // namespace

Finding find_obstacles(Context& context) {
  context.phase("explaining");
  const std::vector<std::size_t> open = context.open_properties();
  const StatedLemmas stated(context.analysis(), context.known(), open);
  ObstacleFinder finder(context.problem(), stated);
  for (const std::size_t property : open) {
    for (const Obstacle& obstacle : finder.of(property)) context.obstacle(property, obstacle);
  }
  return {};
}

}  // namespace catabs
