#include "evidence/union.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/substitution.h"
#include "evidence/parts.h"

namespace catabs {

std::vector<std::size_t> ProofUnion::add(const Proof& more) {
  const Proof fitting = with_free_names(more);
  for (const RecursiveFunction& function : fitting.functions) {
    if (functions_.emplace(function.symbol, proof_.functions.size()).second)
      proof_.functions.push_back(function);
  }
  for (const auto& [predicate, lemma] : fitting.lemmas) {
    if (lemmas_[predicate].insert(standard_form(lemma)).second) proof_.lemmas.push_back({predicate, lemma});
  }
  for (const Predicate& predicate : fitting.unfolded) {
    if (unfolded_.insert(predicate).second) proof_.unfolded.push_back(predicate);
  }
  return add_theorems(fitting);
}

bool ProofUnion::contains(const Proof& other) {
  const Proof fitting = with_free_names(other);
  return std::ranges::all_of(fitting.theorems,
                             [&](const Theorem& each) { return place_of(each).has_value(); }) &&
         std::ranges::all_of(fitting.lemmas, [&](const PredicateLemma& each) {
           return lemmas_[each.predicate].contains(standard_form(each.lemma));
         });
}

/// Names are tried in a fixed order, so a definition that comes again finds the name that it got before.
Proof ProofUnion::with_free_names(const Proof& more) const {
  std::unordered_map<Symbol, Symbol> names;
  std::unordered_set<Symbol> tried;
  for (const RecursiveFunction& function : more.functions) {
    names.emplace(function.symbol, function.symbol);
    tried.insert(function.symbol);
  }
  const auto rename = [&](const Term& term) {
    const auto found = term.is(Op::Apply) ? names.find(term.symbol()) : names.end();
    return found == names.end() ? term : call(found->second, term.args());
  };
  const auto clashes = [&](const RecursiveFunction& function) {
    const auto known = functions_.find(names.at(function.symbol));
    if (known == functions_.end()) return false;
    const RecursiveFunction& other = proof_.functions[known->second];
    return other.descent != function.descent ||
           other.body_at(function.parameters) != Rewriter(rename)(function.body);
  };
  for (auto next = std::ranges::find_if(more.functions, clashes); next != more.functions.end();
       next = std::ranges::find_if(more.functions, clashes)) {
    const Symbol& old = next->symbol;
    Symbol& name = names.at(old);
    for (int number = 2; !tried.insert(name).second; ++number) {
      name = Symbol(old.name() + "_" + std::to_string(number), old.sorts(), old.result());
    }
  }
  if (tried.size() == names.size()) return more;
  Rewriter renamer(rename);
  Proof renamed = rewrite(more, renamer);
  for (RecursiveFunction& function : renamed.functions) function.symbol = names.at(function.symbol);
  return renamed;
}

std::vector<std::size_t> ProofUnion::add_theorems(const Proof& more) {
  const std::size_t first_new = proof_.theorems.size();
  std::vector<std::size_t> places;
  bool group_has_begun = false;
  for (const Theorem& theorem : more.theorems) {
    group_has_begun = group_has_begun && theorem.joins_previous;
    const std::optional<std::size_t> same = place_of(theorem);
    places.push_back(same.value_or(proof_.theorems.size()));
    if (same) continue;
    theorems_[standard_form(theorem.variables, theorem.formula)].push_back(places.back());
    proof_.theorems.emplace_back(theorem).joins_previous = std::exchange(group_has_begun, true);
  }
  for (std::size_t index = first_new; index < proof_.theorems.size(); ++index) {
    for (TheoremUse& use : proof_.theorems[index].instances) use.theorem = places.at(use.theorem);
  }
  return places;
}

std::optional<std::size_t> ProofUnion::place_of(const Theorem& theorem) {
  for (const std::size_t index : theorems_[standard_form(theorem.variables, theorem.formula)]) {
    const Theorem& other = proof_.theorems[index];
    if (other.clause == theorem.clause && sorts_of(other.variables) == sorts_of(theorem.variables))
      return index;
  }
  return {};
}

Term ProofUnion::standard_form(const Lemma& lemma) {
  Terms variables = lemma.arguments;
  variables.insert(variables.end(), lemma.parameters.begin(), lemma.parameters.end());
  return standard_form(variables, lemma.formula);
}

Term ProofUnion::standard_form(const Terms& variables, const Term& formula) {
  return substitute(formula, bind(variables, standard_variables_.take(variables)));
}

Proof merge(const Proof& first, const Proof& second) {
  ProofUnion both;
  both.add(first);
  both.add(second);
  return both.proof();
}

}  // namespace catabs
