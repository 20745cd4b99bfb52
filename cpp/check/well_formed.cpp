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

bool is_structural(const Measure& measure, std::size_t constructor) {
  const Measure::Case& rule = measure.cases[constructor];
  std::vector<Sort> declared;
  for (const Field& field : measure.subject_sort().constructors()[constructor].fields) {
    declared.push_back(field.sort);
  }
  const auto may_not_end = [&](const Term& term) {
    if (!term.is(Op::Apply)) return term.is_quantifier();
    return term.args().empty() || std::count(rule.fields.begin(), rule.fields.end(), term.args().back()) == 0;
  };
  return sorts_of(rule.fields) == declared &&
         is_closed(rule.value, joined(measure.parameters, rule.fields)) &&
         rule.value.sort() == measure.function.result() && !any_subterm(rule.value, may_not_end);
}

bool is_total_function(const Measure& measure) {
  if (measure.function.arity() == 0 || !measure.subject_sort().is_datatype()) return false;
  std::vector<Sort> domain = sorts_of(measure.parameters);
  domain.push_back(measure.subject_sort());
  if (domain != measure.function.sorts()) return false;
  if (measure.cases.size() != measure.subject_sort().constructors().size()) return false;
  for (std::size_t constructor = 0; constructor < measure.cases.size(); ++constructor) {
    if (!is_structural(measure, constructor)) return false;
  }
  return true;
}

bool is_closed(const Lemma& lemma) {
  return is_closed(lemma.formula, joined(lemma.arguments, lemma.parameters)) &&
         lemma.formula.sort().is_bool();
}

bool has_sorts(const Terms& values, const Terms& variables) {
  return std::count(values.begin(), values.end(), Term()) == 0 && sorts_of(values) == sorts_of(variables);
}

/// A closed term without quantifiers, and positions that exist.
bool is_scheme(const Term& term, const Terms& variables, const std::vector<std::size_t>& descent) {
  return is_closed(term, variables) && !any_subterm(term, &Term::is_quantifier) &&
         std::all_of(descent.begin(), descent.end(), [&](std::size_t i) { return i < variables.size(); });
}

bool is_definition(const RecursiveFunction& function, const std::unordered_set<Symbol>& callable) {
  const auto is_foreign = [&](const Term& term) {
    return term.is(Op::Apply) && !callable.contains(term.symbol());
  };
  return is_scheme(function.body, function.parameters, function.descent) &&
         sorts_of(function.parameters) == function.symbol.sorts() &&
         function.body.sort() == function.symbol.result() && !any_subterm(function.body, is_foreign);
}

bool is_theorem(const Proof& proof, std::size_t index, const std::unordered_set<Symbol>& functions) {
  const Theorem& theorem = proof.theorems[index];
  const auto is_call = [&](const Term& term) {
    return term && term.is(Op::Apply) && functions.contains(term.symbol());
  };
  const auto is_available = [&](const TheoremUse& use) {
    return use.theorem <= index && has_sorts(use.values, proof.theorems[use.theorem].variables);
  };
  return is_scheme(theorem.formula, theorem.variables, theorem.descent) && theorem.formula.sort().is_bool() &&
         std::all_of(theorem.unfoldings.begin(), theorem.unfoldings.end(), is_call) &&
         std::all_of(theorem.instances.begin(), theorem.instances.end(), is_available);
}

std::string check_induction(const Proof& proof, const std::unordered_set<Symbol>& measures) {
  std::unordered_set<Symbol> functions;
  for (const RecursiveFunction& function : proof.functions) {
    if (measures.contains(function.symbol) || !functions.insert(function.symbol).second ||
        !is_definition(function, functions)) {
      return function.symbol.name() + " is not defined once, from its parameters and earlier functions";
    }
  }
  for (std::size_t index = 0; index < proof.theorems.size(); ++index) {
    if (!is_theorem(proof, index, functions)) {
      return "theorem " + std::to_string(index + 1) + " is not a closed formula that rests on earlier ones";
    }
  }
  return "";
}

}  // namespace

std::string check_well_formed(const Proof& proof) {
  std::unordered_set<Symbol> defined;
  for (const Measure& measure : proof.measures) {
    if (!defined.insert(measure.function).second || !is_total_function(measure)) {
      return measure.function.name() + " is not defined once and by structural recursion";
    }
  }
  for (const auto& [predicate, lemma] : proof.lemmas) {
    if (!is_closed(lemma) || sorts_of(lemma.arguments) != predicate.sorts()) {
      return "the lemma of " + to_string(predicate) + " is not a formula over its arguments";
    }
  }
  for (const Lemma& fact : proof.facts) {
    if (!is_closed(fact) || fact.arguments.size() != 1 || !fact.arguments[0].sort().is_datatype()) {
      return "a fact is not a formula over one datatype value";
    }
  }
  return check_induction(proof, defined);
}

}  // namespace catabs
