#include "evidence/union.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/substitution.h"
#include "evidence/parts.h"

namespace catabs {

void ProofUnion::add(const Proof& more) {
  const Proof fitting = with_free_names(more);
  for (const RecursiveFunction& function : fitting.functions) {
    if (functions_.emplace(function.symbol, proof_.functions.size()).second)
      proof_.functions.push_back(function);
  }
  add_theorems(fitting);
  for (const auto& [predicate, lemma] : fitting.lemmas) {
    Terms variables = lemma.arguments;
    variables.insert(variables.end(), lemma.parameters.begin(), lemma.parameters.end());
    if (lemmas_[predicate].insert(standard_form(variables, lemma.formula)).second) {
      proof_.lemmas.push_back({predicate, lemma});
    }
  }
  for (const Predicate& predicate : fitting.unfolded) {
    if (unfolded_.insert(predicate).second) proof_.unfolded.push_back(predicate);
  }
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

void ProofUnion::add_theorems(const Proof& more) {
  const std::size_t first_new = proof_.theorems.size();
  std::vector<std::size_t> places;
  bool group_has_begun = false;
  for (const Theorem& theorem : more.theorems) {
    group_has_begun = group_has_begun && theorem.joins_previous;
    std::vector<std::size_t>& alike = theorems_[standard_form(theorem.variables, theorem.formula)];
    const auto same = std::ranges::find_if(alike, [&](std::size_t index) {
      const Theorem& other = proof_.theorems[index];
      return other.clause == theorem.clause && sorts_of(other.variables) == sorts_of(theorem.variables);
    });
    if (same != alike.end()) {
      places.push_back(*same);
      continue;
    }
    places.push_back(alike.emplace_back(proof_.theorems.size()));
    proof_.theorems.emplace_back(theorem).joins_previous = std::exchange(group_has_begun, true);
  }
  for (std::size_t index = first_new; index < proof_.theorems.size(); ++index) {
    for (TheoremUse& use : proof_.theorems[index].instances) use.theorem = places.at(use.theorem);
  }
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
