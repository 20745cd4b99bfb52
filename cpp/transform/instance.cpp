#include "transform/instance.h"

namespace catabs {

std::vector<Demand> demands_on(const Atom& atom, const CataTable& table) {
  std::vector<Demand> demands;
  for (std::size_t i = 0; i < atom.args.size(); ++i) {
    for (const CataTable::Entry* entry : table.entries_on(atom.args[i])) demands.push_back({i, entry});
  }
  return demands;
}

Instance::Instance(const Definition& definition, const Atom& atom, const Catalog& catalog)
    : definition_(definition), catalog_(catalog), values_(bind(definition.atom.args, atom.args)) {}

bool Instance::cover(const Demand& demand) {
  const Catamorphism& roles = demand.entry->scheme->roles;
  std::optional<Substitution> best;  // It commits the fewest parameters.
  for (const Atom& cata : definition_.catas) {
    if (cata.predicate != roles.predicate ||
        roles.subject_of(cata) != definition_.atom.args[demand.argument]) {
      continue;
    }
    Substitution needed;
    bool fits = true;
    for (std::size_t i = 0; i < roles.parameters.size() && fits; ++i) {
      const Term& variable = cata.args[roles.parameters[i]];
      const Term& wanted = demand.entry->parameters[i];
      const Term value = value_of(variable);
      fits = wanted == (value ? value : needed.emplace(variable, wanted).first->second);
    }
    if (fits && (!best || needed.size() < best->size())) best = std::move(needed);
  }
  if (best) values_.merge(*best);
  return best.has_value();
}

Term Instance::value_of(const Term& variable) const {
  const auto found = values_.find(variable);
  return found == values_.end() ? Term{} : found->second;
}

Atom Instance::head(CataTable& table, const ParameterChoice& choose) {
  for (const Atom& cata : definition_.catas) {
    const Scheme& scheme = catalog_.scheme(cata.predicate);
    Terms parameters = scheme.roles.parameters_of(cata);
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      Term& value = values_[parameters[i]];
      if (!value) value = choose(scheme, i, parameters[i]);
      parameters[i] = value;
    }
    const Terms& results = table.results(scheme, parameters, values_.at(scheme.roles.subject_of(cata)));
    values_.merge(bind(scheme.roles.results_of(cata), results));
  }
  return substitute(definition_.head, values_);
}

}  // namespace catabs
