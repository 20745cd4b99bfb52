#include "transform/specifications.h"

#include <algorithm>

#include "chc/build.h"
#include "transform/cata_table.h"

namespace catabs {
namespace {

const Scheme& scheme_for(const Atom& atom, const Place& place, const Catalog& catalog) {
  if (catalog.find(atom.predicate) != nullptr) return catalog.scheme(atom.predicate);
  throw InputError(place, to_string(atom.predicate) + " is not a catamorphism", "declare it with ':- cata'");
}

/// Maps the parameters of a directive to those of earlier directives: by name, else by position among those
/// of the same sort.
Substitution share_parameters(const SortAbstraction& abstraction, const Catalog& catalog, Terms& shared) {
  Terms own;
  for (const Atom& atom : abstraction.catas) {
    const Terms parameters = scheme_for(atom, abstraction.place, catalog).roles.parameters_of(atom);
    own.insert(own.end(), parameters.begin(), parameters.end());
  }
  own = variables_of(own);
  Substitution sharing;
  Terms free = shared;
  for (const bool by_name : {true, false}) {
    for (const Term& parameter : own) {
      const auto partner = std::find_if(free.begin(), free.end(), [&](const Term& other) {
        return other.sort() == parameter.sort() && (!by_name || other.name() == parameter.name());
      });
      if (partner != free.end() && sharing.emplace(parameter, *partner).second) free.erase(partner);
    }
  }
  for (const Term& parameter : own) {
    if (!sharing.contains(parameter)) shared.push_back(parameter);
  }
  return sharing;
}

void add_atoms(const std::vector<Atom>& atoms, const Substitution& substitution, const Catalog& catalog,
               Specification& specification) {
  for (const Atom& written : atoms) {
    const Scheme& scheme = scheme_for(written, specification.place, catalog);
    const Atom atom = substitute(written, substitution);
    const Terms parameters = scheme.roles.parameters_of(atom);
    const Term& subject = scheme.roles.subject_of(atom);
    const auto repeats = [&](const Atom& other) {
      return other.predicate == atom.predicate && scheme.roles.subject_of(other) == subject &&
             scheme.roles.parameters_of(other) == parameters;
    };
    if (std::none_of(specification.catas.begin(), specification.catas.end(), repeats)) {
      specification.catas.push_back(with_new_results(scheme, parameters, subject));
    }
  }
}

}  // namespace

Atom named_atom(const Predicate& predicate, const Problem& problem, const ClauseIndex& index) {
  Atom atom{predicate};
  NamePool names;
  for (std::size_t i = 0; i < predicate.arity(); ++i) {
    const Sort sort = predicate.sorts()[i];
    std::string name = sort.is_basic() ? "V" : sort.datatype_kind() == DatatypeKind::List ? "L" : "T";
    for (std::size_t clause : index.defining(predicate)) {
      const Term& written = problem.clauses[clause].head->args[i];
      if (!is_named_variable(written) || names.contains(written.name())) continue;
      name = written.name();
      break;
    }
    atom.args.push_back(fresh_variable(names.claim(name), sort));
  }
  return atom;
}

Atom with_new_results(const Scheme& scheme, const Terms& parameters, const Term& subject) {
  Terms results;
  for (std::size_t i = 0; i < scheme.functions.size(); ++i) {
    results.push_back(fresh_variable(result_name(scheme, i, subject), scheme.functions[i].result()));
  }
  return scheme.roles.atom(parameters, subject, results);
}

Specifications::Specifications(const Problem& problem, const Catalog& catalog) {
  Terms shared;
  std::vector<Substitution> sharings;
  for (const SortAbstraction& abstraction : problem.abstractions) {
    sharings.push_back(share_parameters(abstraction, catalog, shared));
  }
  PredicateMap<std::vector<const Specification*>> written;
  for (const Specification& each : problem.specifications) written[each.atom.predicate].push_back(&each);

  const ClauseIndex index(problem);
  for (const Predicate& predicate : problem.predicates) {
    if (catalog.find(predicate) != nullptr) continue;
    Specification made;
    if (const auto own = written.find(predicate); own != written.end()) {
      made = {own->second[0]->atom, {}, own->second[0]->place};
      for (const Specification* each : own->second) {
        add_atoms(each->catas, bind(each->atom.args, made.atom.args), catalog, made);
      }
    } else {
      made.atom = named_atom(predicate, problem, index);
      for (const Term& argument : made.atom.args) {
        for (std::size_t i = 0; i < problem.abstractions.size(); ++i) {
          const SortAbstraction& abstraction = problem.abstractions[i];
          if (abstraction.sort != argument.sort() || abstraction.catas.empty()) continue;
          const Atom& first = abstraction.catas[0];
          sharings[i][first.args[catalog.find(first.predicate)->subject]] = argument;
          made.place = abstraction.place;
          add_atoms(abstraction.catas, sharings[i], catalog, made);
        }
      }
    }
    if (made.catas.empty()) continue;
    positions_[predicate] = all_.size();
    all_.push_back(std::move(made));
  }
  classify_parameters(problem, catalog);
}

const Specification* Specifications::find(const Predicate& predicate) const {
  const auto position = positions_.find(predicate);
  return position == positions_.end() ? nullptr : &all_[position->second];
}

std::size_t Specifications::parameter_class(const Predicate& catamorphism, std::size_t parameter) const {
  return classes_.at(catamorphism)[parameter];
}

void Specifications::classify_parameters(const Problem& problem, const Catalog& catalog) {
  std::size_t count = 0;
  for (const Catamorphism& roles : problem.catamorphisms) {
    for (std::size_t i = 0; i < roles.parameters.size(); ++i) classes_[roles.predicate].push_back(count++);
  }
  TermMap<const std::size_t*> class_of_variable;
  for (const Specification& specification : all_) {
    for (const Atom& atom : specification.catas) {
      const Terms parameters = catalog.find(atom.predicate)->parameters_of(atom);
      for (std::size_t i = 0; i < parameters.size(); ++i) {
        const std::size_t* own = &classes_.at(atom.predicate)[i];
        const std::size_t kept = *class_of_variable.emplace(parameters[i], own).first->second;
        const std::size_t merged = *own;
        if (kept == merged) continue;
        for (auto& [catamorphism, classes] : classes_)
          std::replace(classes.begin(), classes.end(), merged, kept);
      }
    }
  }
}

}  // namespace catabs
