#include "transform/define.h"

#include <algorithm>

#include "chc/build.h"

namespace catabs {
namespace {

bool contains(const Terms& terms, const Term& term) {
  return std::find(terms.begin(), terms.end(), term) != terms.end();
}

/// An atom with such parameters can stand for any other on its subject.
bool is_general(const Terms& parameters, const Definition& definition) {
  return variables_of(parameters).size() == parameters.size() &&
         std::none_of(parameters.begin(), parameters.end(),
                      [&](const Term& parameter) { return contains(definition.atom.args, parameter); });
}

/// Raises `most` to the number of different parameters with which a catamorphism occurs on one subject.
void count_instances(const std::vector<Atom>& atoms, const Catalog& catalog,
                     PredicateMap<std::size_t>& most) {
  PredicateMap<TermMap<std::vector<Terms>>> seen;
  for (const Atom& atom : atoms) {
    const Catamorphism* roles = catalog.find(atom.predicate);
    if (roles == nullptr) continue;
    std::vector<Terms>& instances = seen[atom.predicate][roles->subject_of(atom)];
    Terms parameters = roles->parameters_of(atom);
    if (std::find(instances.begin(), instances.end(), parameters) != instances.end()) continue;
    instances.push_back(std::move(parameters));
    most[atom.predicate] = std::max(most[atom.predicate], instances.size());
  }
}

}  // namespace

Definitions::Definitions(const Problem& problem, const Catalog& catalog, const Specifications& specifications,
                         Program& program, const TransformOptions& options)
    : catalog_(catalog),
      specifications_(specifications),
      program_(program),
      polyvariant_(options.polyvariant) {
  for (const Catamorphism& roles : problem.catamorphisms) most_instances_[roles.predicate] = 1;
  if (options.single_instance) return;
  for (const Clause& clause : problem.clauses) count_instances(clause.body, catalog, most_instances_);
  for (const Specification& each : specifications.all())
    count_instances(each.catas, catalog, most_instances_);
}

void Definitions::define(const OpenClause& clause) {
  for (const Atom& atom : clause.clause.body) {
    const std::vector<Demand> demands = demands_on(atom, clause.catas);
    Variants& variants = variants_[atom.predicate];
    const auto [variant, is_new] = variants.emplace(context_in(variants, demands), all_.size());
    if (is_new) add(atom.predicate);
    if (extend(all_[variant->second], atom, demands)) changed_.push_back(variant->second);
  }
}

const Definition& Definitions::of(const Predicate& predicate, const std::vector<Demand>& demands) const {
  const Variants& variants = variants_.at(predicate);
  return all_[variants.at(context_in(variants, demands))];
}

std::optional<Definitions::Context> Definitions::context_in(const Variants& variants,
                                                            const std::vector<Demand>& demands) const {
  // Contexts can be exponentially many, so the later ones share a definition.
  constexpr std::size_t kMostVariants = 16;
  if (!polyvariant_) return {};
  Context context;
  for (const Demand& demand : demands)
    context.emplace(demand.argument, to_string(demand.entry->scheme->roles.predicate));
  if (variants.size() >= kMostVariants && !variants.contains(context)) return {};
  return context;
}

std::vector<std::size_t> Definitions::take_changed() {
  std::sort(changed_.begin(), changed_.end());
  changed_.erase(std::unique(changed_.begin(), changed_.end()), changed_.end());
  return std::exchange(changed_, {});
}

/// Add. The definition starts as the specification, so that it shares parameters as that does.
void Definitions::add(const Predicate& predicate) {
  Definition definition{.of_sort = program_.is_true_of_sort(predicate)};
  if (const Specification* specification = specifications_.find(predicate)) {
    definition.atom = specification->atom;
    for (const Atom& cata : specification->catas) {
      const Catamorphism& roles = *catalog_.find(cata.predicate);
      const Terms parameters = roles.parameters_of(cata);
      if (!is_general(parameters, definition) || has_room(definition, roles, roles.subject_of(cata))) {
        definition.catas.push_back(cata);
      }
    }
  } else {
    definition.atom = program_.most_general_atom(predicate);
  }
  set_head(definition, program_.new_name("new_" + predicate.name()));
  changed_.push_back(all_.size());
  all_.push_back(std::move(definition));
}

/// Extend. A demand that finds no room is met by folding the atom once more.
bool Definitions::extend(Definition& definition, const Atom& atom, std::vector<Demand> demands) const {
  Instance instance(definition, atom, catalog_);
  std::erase_if(demands, [&](const Demand& demand) { return instance.cover(demand); });

  // Where the clause shares a parameter with the atoms that are there, the definition does too.
  const auto parameter_with = [&](const Term& value, const Terms& taken) {
    for (const Term& parameter : free_parameters(definition)) {
      if (instance.value_of(parameter) == value && !contains(taken, parameter)) return parameter;
    }
    return Term{};
  };
  std::stable_partition(demands.begin(), demands.end(), [&](const Demand& demand) {
    const Terms& values = demand.entry->parameters;
    return std::all_of(values.begin(), values.end(),
                       [&](const Term& value) { return static_cast<bool>(parameter_with(value, {})); });
  });

  const std::size_t before = definition.catas.size();
  for (const Demand& demand : demands) {
    const Scheme& scheme = *demand.entry->scheme;
    const Term& subject = definition.atom.args[demand.argument];
    if (!has_room(definition, scheme.roles, subject)) continue;
    Terms parameters;
    for (std::size_t i = 0; i < scheme.parameters.size(); ++i) {
      const Term shared = parameter_with(demand.entry->parameters[i], parameters);
      parameters.push_back(shared ? shared : fresh_copy(scheme.parameters[i]));
    }
    definition.catas.push_back(with_new_results(scheme, parameters, subject));
    instance.cover(demand);
  }
  if (definition.catas.size() == before) return false;
  set_head(definition, std::string(definition.head.predicate.name()));
  return true;
}

/// This bound takes the place of condition D1: it keeps the lattice of definitions finite.
bool Definitions::has_room(const Definition& definition, const Catamorphism& roles,
                           const Term& subject) const {
  std::size_t instances = 0;
  for (const Atom& cata : definition.catas) {
    if (cata.predicate == roles.predicate && roles.subject_of(cata) == subject &&
        is_general(roles.parameters_of(cata), definition)) {
      ++instances;
    }
  }
  return instances < most_instances_.at(roles.predicate);
}

Terms Definitions::free_parameters(const Definition& definition) const {
  Terms found;
  for (const Atom& cata : definition.catas) {
    for (const Term& parameter : catalog_.find(cata.predicate)->parameters_of(cata)) {
      if (!contains(definition.atom.args, parameter) && !contains(found, parameter))
        found.push_back(parameter);
    }
  }
  return found;
}

/// The arguments of the program atom, then the parameters, then the results.
void Definitions::set_head(Definition& definition, const std::string& name) const {
  Terms variables = definition.atom.args;
  for (const Term& parameter : free_parameters(definition)) variables.push_back(parameter);
  for (const Atom& cata : definition.catas) {
    for (std::size_t result : catalog_.find(cata.predicate)->results) variables.push_back(cata.args[result]);
  }
  definition.head = {Predicate(name, sorts_of(variables)), std::move(variables)};
}

}  // namespace catabs
