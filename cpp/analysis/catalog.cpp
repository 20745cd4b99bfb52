#include "analysis/catalog.h"

#include <algorithm>

#include "analysis/rule_proof.h"
#include "analysis/structure.h"
#include "chc/build.h"

namespace catabs {

Catalog::Catalog(const Problem& problem) {
  if (problem.catamorphisms.empty()) return;
  StructureReader reader(problem);
  std::vector<Diagnostic> errors;
  if (!add(problem.catamorphisms, reader, &errors)) throw InputError(std::move(errors));
  helpers_ = reader.helpers();
}

const Catamorphism* Catalog::find(const Predicate& predicate) const {
  const auto found = schemes_.find(predicate);
  return found == schemes_.end() ? nullptr : &found->second.roles;
}

const std::vector<Measure>& Catalog::measures(const Predicate& catamorphism) const {
  return scheme(catamorphism).measures;
}

Proof Catalog::definitions() const {
  Proof proof;
  for (const Helper& helper : helpers_) proof.lemmas.push_back(helper.lemma());
  for (const Predicate& predicate : order_) {
    const Scheme& each = scheme(predicate);
    if (each.measures.empty()) continue;
    const Atom atom = fresh_atom(predicate);
    const Term& subject = atom.args[each.roles.subject];
    const Terms parameters = each.roles.parameters_of(atom);
    Terms equations;
    for (const Measure& measure : each.measures) {
      proof.functions.push_back(measure.definition());
      const Term value = apply_function(measure.function, parameters, subject);
      equations.push_back(equal(atom.args[each.roles.results[measure.result]], value));
      if (std::find(nonnegative_.begin(), nonnegative_.end(), measure.function) != nonnegative_.end()) {
        proof.add_fact(subject, make(Op::Ge, {value, integer(0)}));
      }
    }
    proof.lemmas.push_back({predicate, {atom.args, {}, conjunction(equations)}});
  }
  return proof;
}

bool Catalog::try_add(const std::vector<Catamorphism>& group, StructureReader& reader) {
  const std::size_t known = order_.size();
  const std::size_t facts = nonnegative_.size();
  const auto has_measures = [&](const Catamorphism& roles) { return !measures(roles.predicate).empty(); };
  if (add(group, reader, nullptr) && std::all_of(group.begin(), group.end(), has_measures)) return true;
  for (const Catamorphism& roles : group) schemes_.erase(roles.predicate);
  order_.resize(known);
  nonnegative_.resize(facts);
  return false;
}

bool Catalog::add(const std::vector<Catamorphism>& group, StructureReader& reader,
                  std::vector<Diagnostic>* errors) {
  bool passed = true;
  const auto for_each = [&](const std::function<bool(const Catamorphism&)>& step) {
    for (const Catamorphism& roles : group) {
      if (!passed && errors == nullptr) return;
      try {
        passed = step(roles) && passed;
      } catch (const InputError& error) {
        passed = false;
        if (errors != nullptr) errors->push_back(error.diagnostics()[0]);
      }
    }
  };
  for_each([&](const Catamorphism& roles) {
    declare(roles, reader);
    return true;
  });
  if (!passed) return false;
  for_each([&](const Catamorphism& roles) {
    schemes_.at(roles.predicate).rules = reader.rules_of(scheme(roles.predicate), schemes_);
    return true;
  });
  for_each([&](const Catamorphism& roles) { return prove(schemes_.at(roles.predicate), errors); });
  if (passed) drop_unfounded_measures(group);
  return passed;
}

void Catalog::declare(const Catamorphism& roles, const StructureReader& reader) {
  std::vector<std::string> names;
  for (std::size_t i = 1; i <= roles.results.size(); ++i) {
    names.push_back(
        function_names_.claim(roles.predicate.name() + (roles.results.size() == 1 ? "" : std::to_string(i))));
  }
  Scheme declared = reader.declare(roles, names);
  for (const Symbol& function : declared.functions) owners_[function] = roles.predicate;
  if (schemes_.emplace(roles.predicate, std::move(declared)).second) order_.push_back(roles.predicate);
}

bool Catalog::prove(Scheme& scheme, std::vector<Diagnostic>* errors) {
  const SchemeOf owner = [this](const Symbol& function) -> const Scheme& { return scheme_of(function); };
  std::vector<Measure> found;
  for (std::size_t i = 0; i < scheme.functions.size(); ++i) {
    found.push_back({scheme.functions[i], scheme.parameters, {}, scheme.roles, i});
  }
  for (std::size_t constructor = 0; constructor < scheme.rules.size(); ++constructor) {
    const RuleProof proof = prove_rule(scheme, constructor, owner);
    if (proof.fault) {
      if (errors != nullptr) errors->push_back(describe(*proof.fault, scheme, owner));
      return false;
    }
    nonnegative_.insert(nonnegative_.end(), proof.nonnegative.begin(), proof.nonnegative.end());
    if (!proof.values) found.clear();
    for (Measure& measure : found) {
      measure.cases.push_back({scheme.rules[constructor].fields, (*proof.values)[measure.result]});
    }
  }
  scheme.measures = std::move(found);
  return true;
}

/// A measure cannot apply a function that has no measure itself.
void Catalog::drop_unfounded_measures(const std::vector<Catamorphism>& group) {
  const auto unfounded = [&](const Term& each) { return scheme_of(each.symbol()).measures.empty(); };
  for (bool dropped = true; dropped;) {
    dropped = false;
    for (const Catamorphism& roles : group) {
      Scheme& each = schemes_.at(roles.predicate);
      const Terms calls = calls_of(each);
      if (each.measures.empty() || std::none_of(calls.begin(), calls.end(), unfounded)) continue;
      each.measures.clear();
      dropped = true;
    }
  }
}

}  // namespace catabs
