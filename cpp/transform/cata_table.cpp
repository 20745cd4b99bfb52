#include "transform/cata_table.h"

#include <fmt/core.h>

#include <cctype>

#include "chc/build.h"
#include "chc/simplify.h"
#include "support/interrupt.h"
#include "support/limits.h"

namespace catabs {
namespace {

/// The letters and digits of a name, starting with a capital.
std::string word(const std::string& name) {
  std::string letters;
  for (char c : name) {
    if (std::isalnum(static_cast<unsigned char>(c)) != 0 || (c == '_' && !letters.empty())) letters += c;
  }
  if (!letters.empty()) letters[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(letters[0])));
  return letters;
}

std::string subject_name(const Term& subject) {
  if (subject.is_variable()) return word(subject.name());
  if (!subject.is(Op::Construct)) return {};
  std::string name;
  for (const Term& field : subject.args()) {
    const std::string part = field.is_variable() ? word(field.name()) : "";
    name += part.empty() ? "X" : part;
  }
  if (!subject.args().empty()) return name;
  const Sort sort = subject.sort();
  return sort.datatype_kind() == DatatypeKind::List ? "Nil"
                                                    : word(sort.constructors()[subject.constructor()].name);
}

Term key_of(const Scheme& scheme, const Terms& parameters, const Term& subject) {
  if (!scheme.functions.empty()) return apply_function(scheme.functions[0], parameters, subject);
  return call(scheme.roles.predicate, scheme.roles.atom(parameters, subject, {}).args);
}

}  // namespace

std::string result_name(const Scheme& scheme, std::size_t result, const Term& subject) {
  std::string name = word(scheme.roles.predicate.name());
  if (name.empty() || std::isalpha(static_cast<unsigned char>(name[0])) == 0) name = "R" + name;
  if (scheme.functions.size() > 1) name += std::to_string(result + 1);
  const std::string of = subject_name(subject);
  return of.empty() ? name : name + "_" + of;
}

CataTable::CataTable(const Clause& clause, const Catalog& catalog, bool merge_cases)
    : catalog_(&catalog), merge_cases_(merge_cases), place_(clause.place) {
  for (const Term& taken : variables_of(clause)) names_.reserve(taken.name());
  for (const Atom& atom : clause.body) {
    const Catamorphism* roles = catalog.find(atom.predicate);
    if (roles == nullptr) continue;
    const Terms written = roles->results_of(atom);
    const Entry& entry =
        enter(catalog.scheme(atom.predicate), roles->parameters_of(atom), roles->subject_of(atom), written);
    for (std::size_t i = 0; i < written.size(); ++i) {
      if (entry.results[i] != written[i]) constraints_.push_back(equal(entry.results[i], written[i]));
    }
  }
  unfold_new_entries();
}

const Terms& CataTable::results(const Scheme& scheme, const Terms& parameters, const Term& subject) {
  const Entry& entry = enter(scheme, parameters, subject);
  unfold_new_entries();
  return entry.results;
}

std::vector<const CataTable::Entry*> CataTable::entries_on(const Term& subject) const {
  std::vector<const Entry*> found;
  if (const auto positions = by_subject_.find(subject); positions != by_subject_.end()) {
    for (std::size_t position : positions->second) found.push_back(&entries_[position]);
  }
  return found;
}

Term CataTable::variable(const std::string& name, Sort sort) {
  return *added_variables_.insert(fresh_variable(names_.claim(name), sort)).first;
}

const CataTable::Entry& CataTable::enter(const Scheme& scheme, const Terms& parameters, const Term& subject,
                                         const Terms& results) {
  const auto [known, is_new] = by_inputs_.emplace(key_of(scheme, parameters, subject), entries_.size());
  if (!is_new) return entries_[known->second];
  if (entries_.size() == limits::kDerivedClauses) {
    throw InputError(
        place_, fmt::format("unfolding this clause gives more than {} catamorphism atoms", entries_.size()),
        fmt::format("{} is applied to too large a term", to_string(scheme.roles.predicate)));
  }
  Entry entry{&scheme, parameters, subject, results};
  for (std::size_t i = results.size(); i < scheme.functions.size(); ++i) {
    entry.results.push_back(variable(result_name(scheme, i, subject), scheme.functions[i].result()));
  }
  by_subject_[subject].push_back(entries_.size());
  return entries_.emplace_back(std::move(entry));
}

void CataTable::unfold_new_entries() {
  while (unfolded_ < entries_.size()) {
    poll_interrupt();
    const Entry& entry = entries_[unfolded_++];
    if (entry.subject.is(Op::Construct)) unfold_constructor(entry);
    if (entry.subject.is(Op::Ite)) unfold_conditional(entry);
  }
}

void CataTable::unfold_constructor(const Entry& entry) {
  const Scheme& scheme = *entry.scheme;
  const Rule& rule = scheme.rules[entry.subject.constructor()];
  Substitution inputs = bind(scheme.parameters, entry.parameters);
  inputs.merge(bind(rule.fields, entry.subject.args()));
  Rewriter simplified = simplifier();
  Rewriter instance([&](const Term& term) -> Term {
    if (term.is_variable()) {
      Term& value = inputs[term];
      if (!value) value = variable(term.name(), term.sort());  // A local of the rule.
      return value;
    }
    if (!term.is(Op::Apply)) return term;
    const Scheme& callee = catalog_->scheme_of(term.symbol());
    const Terms parameters = simplified(Terms(term.args().begin(), term.args().end() - 1));
    return enter(callee, parameters, term.args().back()).results[callee.result_of(term.symbol())];
  });

  const auto formula_of = [&](const Case& each) {
    Terms parts = instance(each.conditions);
    for (std::size_t i = 0; i < each.values.size(); ++i) {
      parts.push_back(equation(entry.results[i], instance(each.values[i])));
    }
    return simplified(conjunction(parts));
  };
  Terms ways;
  if (merge_cases_ && !scheme.measures.empty()) {
    Case merged;
    for (const Measure& measure : scheme.measures) {
      merged.values.push_back(measure.cases[entry.subject.constructor()].value);
    }
    ways.push_back(formula_of(merged));
  } else {
    for (const Case& each : rule.cases) ways.push_back(formula_of(each));
    std::erase(ways, boolean(false));
  }
  if (merge_cases_ || ways.size() < 2) {
    constraints_.push_back(disjunction(ways));
  } else {
    choices_.push_back(std::move(ways));
  }
}

void CataTable::unfold_conditional(const Entry& entry) {
  const Terms& if_true = enter(*entry.scheme, entry.parameters, entry.subject[1]).results;
  const Terms& if_false = enter(*entry.scheme, entry.parameters, entry.subject[2]).results;
  for (std::size_t i = 0; i < entry.results.size(); ++i) {
    constraints_.push_back(equal(entry.results[i], ite(entry.subject[0], if_true[i], if_false[i])));
  }
}

/// Of two equal variables the left one survives, and that should be the user's.
Term CataTable::equation(const Term& result, const Term& value) const {
  return value.is_variable() && added_variables_.contains(result) ? equal(value, result)
                                                                  : equal(result, value);
}

}  // namespace catabs
