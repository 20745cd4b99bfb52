#include "check/well_formed.h"

#include <algorithm>

namespace catabs {
namespace {

Terms joined(Terms first, const Terms& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// Whether `scope` is distinct variables, among them all that are free in `term`.
bool is_closed(const Term& term, const Terms& scope) {
  return term && variables_of(joined(scope, {term})) == scope;
}

bool is_closed(const Lemma& lemma) {
  return is_closed(lemma.formula, joined(lemma.arguments, lemma.parameters)) &&
         lemma.formula.sort().is_bool();
}

bool has_sorts(const Terms& values, const Terms& variables) {
  return std::count(values.begin(), values.end(), Term()) == 0 && sorts_of(values) == sorts_of(variables);
}

bool are_positions(const std::vector<std::size_t>& descent, const Terms& variables) {
  return std::ranges::all_of(descent, [&](std::size_t i) { return i < variables.size(); });
}

bool is_definition(const RecursiveFunction& function, const std::unordered_set<Symbol>& callable) {
  const auto is_foreign = [&](const Term& term) {
    return term.is_quantifier() || (term.is(Op::Apply) && !callable.contains(term.symbol()));
  };
  return is_closed(function.body, function.parameters) &&
         are_positions(function.descent, function.parameters) &&
         sorts_of(function.parameters) == function.symbol.sorts() &&
         function.body.sort() == function.symbol.result() && !any_subterm(function.body, is_foreign);
}

bool is_theorem(const Proof& proof, const Theorem& theorem, std::size_t group_end,
                const std::unordered_set<Symbol>& functions) {
  const auto is_call = [&](const Term& term) {
    return term && term.is(Op::Apply) && functions.contains(term.symbol());
  };
  const auto is_available = [&](const TheoremUse& use) {
    return use.theorem < group_end && has_sorts(use.values, proof.theorems[use.theorem].variables);
  };
  return is_closed(theorem.formula, theorem.variables) && theorem.formula.sort().is_bool() &&
         are_positions(theorem.descent, theorem.variables) &&
         std::ranges::all_of(theorem.unfoldings, is_call) &&
         std::ranges::all_of(theorem.instances, is_available);
}

}  // namespace

std::string check_well_formed(const Proof& proof) {
  std::unordered_set<Symbol> functions;
  for (const RecursiveFunction& function : proof.functions) {
    if (!functions.insert(function.symbol).second) return function.symbol.name() + " is defined twice";
  }
  for (const RecursiveFunction& function : proof.functions) {
    if (!is_definition(function, functions)) {
      return function.symbol.name() + " is not defined from its parameters and the proof's functions";
    }
  }
  for (std::size_t index = 0, group_end = 0; index < proof.theorems.size(); ++index) {
    if (index == group_end) group_end = proof.group_end(index);
    if (!is_theorem(proof, proof.theorems[index], group_end, functions)) {
      return "theorem " + std::to_string(index + 1) + " is not a closed formula that rests on earlier ones";
    }
  }
  for (const auto& [predicate, lemma] : proof.lemmas) {
    if (!predicate.result().is_bool()) return to_string(predicate) + " has a lemma, but is no predicate";
    if (!is_closed(lemma) || sorts_of(lemma.arguments) != predicate.sorts()) {
      return "the lemma of " + to_string(predicate) + " is not a formula over its arguments";
    }
  }
  for (const Predicate& predicate : proof.unfolded) {
    if (!predicate.result().is_bool()) return to_string(predicate) + " is unfolded, but is no predicate";
  }
  return "";
}

}  // namespace catabs
