#include "engines/induction/search.h"

#include <algorithm>

#include "analysis/functions/patterns.h"
#include "chc/build.h"
#include "engines/induction/basic_laws.h"
#include "engines/induction/laws.h"
#include "evidence/parts.h"
#include "evidence/union.h"

namespace catabs::induction {
namespace {

constexpr Prover::Effort kGlance{1, 30'000};
constexpr Prover::Effort kTry{3, 150'000};
constexpr Prover::Effort kForEquation{2, 10'000};
constexpr Prover::Effort kForLaw{2, 60'000};
constexpr Prover::Effort kForClaim{4, 400'000};

std::vector<RecursiveFunction> with_library(const std::vector<RecursiveFunction>& functions,
                                            const Library& library) {
  // The order of rewriting prefers earlier functions.
  std::vector<RecursiveFunction> all = library.on_lists;
  all.insert(all.end(), functions.begin(), functions.end());
  all.insert(all.end(), library.items.begin(), library.items.end());
  return all;
}

}  // namespace

Search::Search(const Problem& cone, const std::vector<RecursiveFunction>& functions, const Library& library,
               Tester& tester)
    : cone_(cone),
      functions_(with_library(functions, library)),
      library_(library),
      tester_(tester),
      theory_(functions_),
      prover_(theory_, tester) {}

void Search::add_model(Guess guess) {
  models_.push_back({std::move(guess)});
  for (std::size_t index = 0; index < cone_.clauses.size(); ++index) models_.back().open.push_back(index);
}

bool Search::close_clauses(Prover::Effort effort) {
  return std::ranges::any_of(models_, [&](Model& model) {
    std::erase_if(model.open, [&](std::size_t index) {
      const Clause& clause = cone_.clauses[index];
      const Terms literals = model.guess.violation(clause);
      Terms mentioned = terms_of(clause);
      mentioned.insert(mentioned.end(), literals.begin(), literals.end());
      const std::optional<std::size_t> theorem =
          prover_.prove_clause(ClauseKey::of(clause), variables_of(mentioned), literals, effort);
      if (theorem) model.theorems.push_back(*theorem);
      return theorem.has_value();
    });
    return model.open.empty();
  });
}

std::vector<RecursiveFunction> Search::relevant_functions() const {
  Terms goals;
  for (const Model& model : models_) {
    for (const std::size_t index : model.open)
      goals.push_back(conjunction(model.guess.violation(cone_.clauses[index])));
  }
  return functions_under(goals, functions_);
}

bool Search::glance() {
  for (const RecursiveFunction& function : relevant_functions()) {
    const Sort sort = function.symbol.result();
    if (sort.is_int())
      prover_.prove_conjecture(make(Op::Ge, {call(function.symbol, function.parameters), integer(0)}),
                               kForEquation);
    if (is_container(sort) && function.descent.size() == 1 &&
        function.symbol.sorts() == std::vector{sort, sort})
      prover_.prove_conjecture(associativity_of(function.symbol), kForEquation);
  }
  return close_clauses(kGlance);
}

bool Search::adopt(const Proof& known) {
  if (std::exchange(theorems_in_store_, known.theorems.size()) == known.theorems.size()) return false;
  std::vector<bool> general;
  for (const Theorem& theorem : known.theorems) general.push_back(!theorem.clause);
  general.resize(known.statements());
  ProofUnion both;
  const std::vector<std::size_t> own = both.add({all_functions_, theory_.theorems()});
  const std::size_t first_new = both.proof().theorems.size();
  both.add(part_of(known, std::move(general)));
  all_functions_ = both.proof().functions;
  const std::size_t before = theorems();
  for (std::size_t index = first_new; index < both.proof().theorems.size(); ++index) {
    Theorem theorem = both.proof().theorems[index];
    for (TheoremUse& use : theorem.instances) {
      use.theorem = use.theorem < first_new
                        ? static_cast<std::size_t>(std::ranges::find(own, use.theorem) - own.begin())
                        : before + use.theorem - first_new;
    }
    adopted_.push_back(theory_.add(std::move(theorem)));
  }
  return theorems() > before && close_clauses(kGlance);
}

bool Search::use(const std::vector<Terms>& claims) {
  std::vector<Terms> open;
  const std::vector<RecursiveFunction> relevant = relevant_functions();
  for (const Terms& claim : claims) {
    const bool is_related = std::ranges::any_of(calls_in(claim), [&](const Term& application) {
      return std::ranges::count(relevant, application.symbol(), &RecursiveFunction::symbol) > 0;
    });
    if (is_related && used_claims_.insert(conjunction(claim)).second) open.push_back(claim);
  }
  for (const Prover::Effort effort : {kForLaw, kForClaim}) {
    for (std::size_t before = open.size() + 1; !open.empty() && open.size() < before;) {
      before = open.size();
      const std::size_t known = theorems();
      std::erase_if(open, [&](const Terms& claim) {
        return prover_.prove_claim(claim, effort) != Prover::Outcome::Open;
      });
      if (theorems() > known && close_clauses(kGlance)) return true;
    }
  }
  return false;
}

bool Search::generalize(std::size_t steps) {
  return close_clauses({steps > kTry.steps ? kTry.depth + 1 : kTry.depth, steps});
}

/// Leaves those that stay open. Says whether any was proved.
bool Search::prove_laws(Terms& laws) {
  const std::size_t known = theorems();
  std::ranges::stable_sort(laws, {}, [](const Term& law) { return tree_size({law}); });
  for (std::size_t before = laws.size() + 1; !laws.empty() && laws.size() < before;) {
    before = laws.size();
    std::erase_if(laws, [&](const Term& law) {
      return prover_.prove_claim({negation(law)}, kForLaw) != Prover::Outcome::Open;
    });
  }
  // Laws about the cases of one result may need each other as hypotheses.
  for (const Term& law : Terms(laws)) {
    const auto is_sibling = [&](const Term& other) {
      return variables_of({law, other}).size() == variables_of({other}).size() &&
             variables_of({law}).size() == variables_of({other}).size();
    };
    Terms family;
    std::ranges::copy_if(laws, std::back_inserter(family), is_sibling);
    if (family.size() > 1 && family[0] == law &&
        prover_.prove_claim({negation(conjunction(family))}, kForLaw) != Prover::Outcome::Open)
      std::erase_if(laws, is_sibling);
  }
  return theorems() > known;
}

/// Once a theorem has brought in a bound from the library, the lists in the goals need laws about it too.
Terms Search::bounds_in_demand() {
  Terms stated;
  for (const Theorem& theorem : theory_.theorems()) stated.push_back(theorem.formula);
  Terms targets;
  for (const RecursiveFunction& bound : functions_under(stated, library_.on_lists)) {
    if (!bound.symbol.result().is_bool() || !bounds_in_use_.insert(bound.symbol).second) continue;
    for (const Term& law : library_.laws.at(bound.symbol)) prover_.prove_claim({negation(law)}, kForLaw);
    for (const Model& model : models_) {
      for (const std::size_t index : model.open) {
        Goal goal{model.guess.violation(cone_.clauses[index])};
        Hints unused;
        theory_.allow(kTry.steps);
        try {
          simplify_goal(goal, theory_, unused);
        } catch (const OutOfSteps&) {
          continue;
        }
        for (const Term& list : calls_in(goal.literals)) {
          if (list.sort() == bound.symbol.sorts()[1] && !calls_in(list.args()).empty())
            targets.push_back(call(bound.symbol, {bound.parameters[0], list}));
        }
      }
    }
  }
  return targets;
}

bool Search::lay_ground() {
  Terms laws = basic_laws(relevant_functions(), tester_);
  return prove_laws(laws) && close_clauses({kTry.depth, kGlance.steps});
}

bool Search::find_laws() {
  constexpr std::size_t kRounds = 6;
  constexpr std::size_t kTargetsPerRound = 4;
  constexpr std::size_t kMostOpenLaws = 8;
  std::vector<RecursiveFunction> functions = relevant_functions();
  for (const RecursiveFunction& function : library_.on_lists) {
    if (std::ranges::count(functions, function.symbol, &RecursiveFunction::symbol) == 0)
      functions.push_back(function);
  }
  Terms laws;
  for (std::size_t round = 0; round < kRounds; ++round) {
    Terms targets = bounds_in_demand();
    if (targets.empty()) targets = prover_.targets().take(kTargetsPerRound);
    if (targets.empty()) break;
    laws.resize(std::min(laws.size(), kMostOpenLaws));
    for (const Term& target : targets) {
      const Terms found = laws_about(target, functions, LawScope::Plain, tester_);
      laws.insert(laws.begin(), found.begin(), found.end());
    }
    if (prove_laws(laws) && close_clauses(round % 2 == 0 ? kGlance : kTry)) return true;
  }
  return false;
}

/// True as soon as the new theorems close all clauses.
bool Search::prove_equations(const Terms& conjectures) {
  constexpr std::size_t kMostRetried = 20;
  constexpr std::size_t kTheoremsBetweenGlances = 6;
  std::size_t glanced_at = theorems();
  for (const Term& conjecture : conjectures) {
    const Prover::Outcome outcome = prover_.prove_conjecture(conjecture, kForEquation);
    if (outcome == Prover::Outcome::Open && unproved_.size() < kMostRetried) unproved_.push_back(conjecture);
    if (theorems() < glanced_at + kTheoremsBetweenGlances) continue;
    if (close_clauses(kGlance)) return true;
    glanced_at = theorems();
  }
  return false;
}

bool Search::explore(std::size_t largest) {
  constexpr std::size_t kLargestTrivial = 4;
  if (!explorer_) explorer_.emplace(relevant_functions(), tester_);
  for (; explored_ < largest; ++explored_) {
    const std::size_t known = theorems();
    // Those that are left open may follow from the new ones.
    if (prove_equations(explorer_->next_size()) ||
        (theorems() > known && prove_equations(std::exchange(unproved_, {}))))
      return true;
    if (theorems() > known && close_clauses(explored_ < kLargestTrivial ? kGlance : kTry)) return true;
  }
  told_ = theorems();  // They are too many, and about nothing in particular.
  return false;
}

Proof Search::proof() const {
  const Model& model = *std::ranges::find_if(models_, [](const Model& each) { return each.open.empty(); });
  std::vector<bool> kept(theorems());
  for (const std::size_t index : model.theorems) kept[index] = true;
  return with_support(std::move(kept), model.guess.lemmas());
}

/// An adopted theorem without hints may rest on any other that came from the store, or went there.
Proof Search::with_support(std::vector<bool> kept, std::vector<PredicateLemma> lemmas) const {
  const Proof all{all_functions_, theory_.theorems(), std::move(lemmas)};
  kept.resize(all.statements(), true);
  keep_hinted_theorems(all, kept);
  bool is_needed = false;
  for (std::size_t index = theorems(); index-- > 0;) {
    const Theorem& theorem = all.theorems[index];
    if (kept[index] && !theorem.has_hints() && std::ranges::binary_search(adopted_, index) && !is_needed) {
      is_needed = true;
      for (std::size_t member = index; member < all.group_end(index); ++member) kept[member] = true;
    }
    if (is_needed && !theorem.clause) kept[index] = true;
  }
  return part_of(all, std::move(kept));
}

Proof Search::take_news() {
  std::vector<bool> kept(theorems());
  for (; told_ < theorems(); ++told_)
    kept[told_] = !theory_.theorems()[told_].clause && !std::ranges::binary_search(adopted_, told_);
  return with_support(std::move(kept), {});
}

}  // namespace catabs::induction
