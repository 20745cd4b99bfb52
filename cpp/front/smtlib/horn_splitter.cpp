#include "front/smtlib/horn_splitter.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "chc/binders.h"
#include "chc/build.h"
#include "front/common/input_errors.h"
#include "front/smtlib/recursive_functions.h"
#include "support/characters.h"
#include "support/interrupt.h"
#include "support/limits.h"

namespace catabs {
namespace {

/// A formula that is to be true, or false, in the body of a clause. A predicate that is to be false is the
/// head.
struct Goal {
  Term formula;
  bool holds = true;
};
using Goals = std::vector<Goal>;

/// A conjunction, or the alternatives of a disjunction, each of which is a conjunction.
using Alternatives = std::vector<Goals>;

/// The ways to meet a goal whose formula is a connective; none if it is something else.
Alternatives alternatives_of(const Goal& goal) {
  const Term& formula = goal.formula;
  const bool holds = goal.holds;
  Goals parts;
  switch (formula.op()) {
    case Op::Not:
      return {{{formula[0], !holds}}};
    case Op::Ite:
      return {{{formula[0], true}, {formula[1], holds}}, {{formula[0], false}, {formula[2], holds}}};
    case Op::Eq:
      if (!formula[0].sort().is_bool()) return {};
      return {{{formula[0], true}, {formula[1], holds}}, {{formula[0], false}, {formula[1], !holds}}};
    case Op::Implies:
      parts = {{formula[0], !holds}, {formula[1], holds}};
      break;
    case Op::And:
    case Op::Or:
      for (TermSet seen; const Term& arg : formula.args())
        if (seen.insert(arg).second) parts.push_back({arg, holds});
      break;
    default:
      return {};
  }
  if (formula.is(Op::And) == holds) return {parts};
  Alternatives alternatives;
  for (Goal& part : parts) alternatives.push_back({std::move(part)});
  return alternatives;
}

Term constraint_of(const Goal& goal) { return goal.holds ? goal.formula : negation(goal.formula); }

/// Where `match` or `ite` has excluded all constructors but one, says which is left, so that it becomes a
/// term.
void add_remaining_testers(Clause& clause) {
  TermMap<std::unordered_set<std::size_t>> excluded;
  for (const Term& constraint : conjuncts(conjunction(clause.constraints))) {
    if (!constraint.is(Op::Not) || !constraint[0].is(Op::Is)) continue;
    const Term& subject = constraint[0][0];
    std::unordered_set<std::size_t>& others = excluded[subject];
    others.insert(constraint[0].constructor());
    if (others.size() + 1 != subject.sort().constructors().size()) continue;
    std::size_t remaining = 0;
    while (others.contains(remaining)) ++remaining;
    clause.constraints.push_back(is_constructor(subject, remaining));
  }
}

}  // namespace

/// Enumerates the disjunctive normal form of the negated formula; each disjunct is a clause.
class HornSplitter::Search {
 public:
  Search(HornSplitter& totals, const Place& place, const std::function<Place(const Term&)>& locate)
      : totals_(totals), place_(place), locate_(locate) {}

  std::vector<Clause> run(const Term& formula) {
    const Goal root{formula, false};
    totals_.clauses_ += count(root) - 1;
    if (totals_.clauses_ > limits::kDerivedClauses)
      refuse(fmt::format("more clauses than the limit of {}", limits::kDerivedClauses));
    explore({root}, kNothing);
    if (clauses_.empty()) clauses_.push_back({std::nullopt, {boolean(false)}, {}, place_});
    return std::move(clauses_);
  }

 private:
  static constexpr std::size_t kNothing = -1;
  /// The goals still to meet, as a linked list whose tail the branches share.
  struct Pending {
    Goal goal;
    std::size_t next;
  };

  [[noreturn]] void refuse(const std::string& excess) const {
    throw LimitError(place_, "splitting the disjunctions of this assertion gives " + excess,
                     "give a disjunction over predicates a predicate of its own");
  }

  /// The first atom in the term, else the first quantifier; null in a plain constraint.
  const Term& impurity(const Term& term) {
    const auto [entry, is_new] = impurities_.try_emplace(term);
    Term& found = entry->second;
    if (!is_new) return found;
    if (is_atom(term) || term.is_quantifier()) found = term;
    for (const Term& arg : term.args()) {
      if (found && is_atom(found)) break;
      if (const Term& inner = impurity(arg); inner && (!found || is_atom(inner))) found = inner;
    }
    return found;
  }

  bool has_atom(const Term& term) { return impurity(term) && is_atom(impurity(term)); }

  /// Whether the goal is a quantifier whose variables can be those of the clause.
  static bool opens(const Goal& goal) { return goal.formula.is(goal.holds ? Op::Exists : Op::Forall); }

  /// Whether taking the goal apart may lead to an atom or to a quantifier that opens.
  bool splits(const Goal& goal) {
    const Term& formula = goal.formula;
    if (!impurity(formula) || is_atom(formula)) return false;
    if (has_atom(formula) || opens(goal)) return true;
    const auto [entry, is_new] = splits_[goal.holds ? 1 : 0].try_emplace(formula);
    bool& found = entry->second;
    if (!is_new) return found;
    for (const Goals& alternative : alternatives_of(goal))
      for (const Goal& part : alternative) found = found || splits(part);
    return found;
  }

  /// As alternatives_of, with all those that are a single constraint joined into one.
  Alternatives branches(const Goal& goal) {
    Alternatives result;
    Terms constraints;
    for (Goals& alternative : alternatives_of(goal)) {
      if (alternative.size() == 1 && !splits(alternative.front()) && !is_atom(alternative.front().formula)) {
        constraints.push_back(constraint_of(alternative.front()));
      } else {
        // A branch that cannot be met need not be Horn.
        std::stable_partition(alternative.begin(), alternative.end(),
                              [](const Goal& part) { return part.formula.is_value(); });
        result.push_back(std::move(alternative));
      }
    }
    if (!constraints.empty()) result.push_back({{disjunction(constraints), true}});
    return result;
  }

  /// An upper bound on the number of clauses, which stops growing just past the limit.
  std::size_t count(const Goal& goal) {
    if (!splits(goal)) return 1;
    std::size_t& total = counts_[goal.holds ? 1 : 0][goal.formula];
    if (total > 0) return total;
    if (goal.formula.is_quantifier()) return total = count({goal.formula.args().back(), goal.holds});
    constexpr std::size_t kTooMany = limits::kDerivedClauses + 2;
    for (const Goals& branch : branches(goal)) {
      std::size_t product = 1;
      for (const Goal& part : branch) product = std::min(product * count(part), kTooMany);
      total = std::min(total + product, kTooMany);
    }
    return total = std::max<std::size_t>(total, 1);
  }

  std::size_t push(const Goals& goals, std::size_t next) {
    for (auto goal = goals.rbegin(); goal != goals.rend(); ++goal) {
      pending_.push_back({*goal, next});
      next = pending_.size() - 1;
    }
    return next;
  }

  /// Emits every clause that meets `goals` and then the list at `next`, and takes back what it has added.
  void explore(const Goals& goals, std::size_t next) {
    const std::size_t met_before = met_.size();
    const std::size_t literals_before = literals_.size();
    const std::size_t pending_before = pending_.size();
    next = push(goals, next);
    Alternatives choices(1);
    while (choices.size() == 1 && next != kNothing) {
      poll_interrupt();
      const Pending current = pending_[next];
      choices = meet(current.goal);
      next = choices.size() == 1 ? push(choices.front(), current.next) : current.next;
    }
    if (choices.size() == 1) {
      emit();
    } else {
      branched_ = true;
      for (const Goals& choice : choices) explore(choice, next);
    }
    for (; met_.size() > met_before; met_.pop_back())
      seen_[met_.back().holds ? 1 : 0].erase(met_.back().formula);
    literals_.resize(literals_before);
    pending_.resize(pending_before);
  }

  /// Records the goal, and gives what is left to do for it: no alternative if it cannot be met.
  Alternatives meet(const Goal& goal) {
    const Term& formula = goal.formula;
    if (formula.is(goal.holds ? Op::False : Op::True)) return {};
    if (branched_) charge(1);
    if (!seen_[goal.holds ? 1 : 0].insert(formula).second) return Alternatives(1);
    met_.push_back(goal);
    if (!splits(goal)) literals_.push_back(goal);
    if (!splits(goal) && !is_atom(formula)) return Alternatives(1);
    if (formula.is_quantifier()) return {{{open(goal), goal.holds}}};
    Alternatives choices = branches(goal);
    if (!choices.empty()) return choices;
    for (const Term& arg : formula.args())
      if (has_atom(arg)) fail_nested(impurity(arg));
    return Alternatives(1);
  }

  /// The body of a quantifier whose variables can be those of the clause.
  Term open(const Goal& goal) {
    const Term& formula = goal.formula;
    if (!opens(goal)) {
      throw InputError(
          locate_(formula),
          "not a Horn clause: this quantifier is universal in the body, or existential in the head",
          "such a quantifier may stand over constraints, but not over a predicate");
    }
    const Terms variables(formula.args().begin(), formula.args().end() - 1);
    // Each use of a defined function has the same bound variables.
    const bool reused = !opened_.insert(variables.front()).second;
    if (!reused) return formula.args().back();
    charge(subterms({formula}).size());
    // A use of the same function inside this one is renamed with it, and must be renamed again when it is
    // opened.
    const Substitution fresh = renaming(variables);
    opened_.insert(fresh.at(variables.front()));
    return substitute(formula.args().back(), fresh);
  }

  [[noreturn]] void fail_nested(const Term& part) const {
    throw InputError(locate_(part), fmt::format("not a Horn clause: the predicate {} stands inside a term",
                                                mention(part.symbol().name())));
  }

  void charge(std::size_t copies) {
    totals_.copies_ += copies;
    if (totals_.copies_ > limits::kCopiedTerms)
      refuse(fmt::format("more terms than the limit of {}", limits::kCopiedTerms));
  }

  void emit() {
    Clause clause{std::nullopt, {}, {}, place_};
    for (const Goal& goal : literals_) {
      const Term& formula = goal.formula;
      if (!is_atom(formula)) {
        clause.constraints.push_back(constraint_of(goal));
        continue;
      }
      if (!goal.holds && clause.head) {
        throw InputError(
            locate_(formula),
            fmt::format("not a Horn clause: both {} and {} are concluded",
                        mention(clause.head->predicate.name()), mention(formula.symbol().name())),
            "a clause has at most one predicate in its head, and none negated in its body");
      }
      (goal.holds ? clause.body.emplace_back() : clause.head.emplace()) = {formula.symbol(), formula.args()};
    }
    if (!clauses_.empty()) charge(subterms(terms_of(clause)).size());
    add_remaining_testers(clause);
    const auto has_quantifier = [&](const Term& term) { return static_cast<bool>(impurity(term)); };
    const bool quantified = std::ranges::any_of(terms_of(clause), has_quantifier);
    // The uses of a defined function share its bound variables, and one of them may be free in the clause.
    clauses_.push_back(quantified ? with_fresh_binders(clause) : std::move(clause));
  }

  HornSplitter& totals_;
  const Place& place_;
  const std::function<Place(const Term&)>& locate_;
  TermMap<Term> impurities_;
  std::array<TermMap<std::size_t>, 2> counts_;
  std::array<TermMap<bool>, 2> splits_;
  std::vector<Pending> pending_;
  Goals met_;
  Goals literals_;  ///< The constraints and atoms among `met_`.
  std::array<TermSet, 2> seen_;
  TermSet opened_;
  bool branched_ = false;
  std::vector<Clause> clauses_;
};

std::vector<Clause> HornSplitter::split(const Term& formula, const Place& place,
                                        const std::function<Place(const Term&)>& locate) {
  return Search(*this, place, locate).run(formula);
}

}  // namespace catabs
