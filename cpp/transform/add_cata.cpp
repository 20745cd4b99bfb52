#include "transform/add_cata.h"

#include <algorithm>

#include "support/interrupt.h"
#include "transform/parameter_values.h"

namespace catabs {
namespace {

constexpr std::size_t kMostCombinations = 64;

/// An atom of a specification at one call. Its free parameters are still the specification's variables.
struct Wanted {
  const Scheme* scheme;
  Terms parameters;
  Term subject;
  std::vector<std::size_t> free;
};

std::vector<Wanted> specified_atoms(const Clause& clause, const Specifications& specifications,
                                    const Catalog& catalog) {
  std::vector<Wanted> all;
  for (const Atom& atom : clause.body) {
    const Specification* specification = specifications.find(atom.predicate);
    if (specification == nullptr) continue;
    const Substitution arguments = bind(specification->atom.args, atom.args);
    for (const Atom& cata : specification->catas) {
      const Scheme& scheme = catalog.scheme(cata.predicate);
      Wanted wanted{&scheme, scheme.roles.parameters_of(cata), arguments.at(scheme.roles.subject_of(cata))};
      for (std::size_t i = 0; i < wanted.parameters.size(); ++i) {
        if (const auto argument = arguments.find(wanted.parameters[i]); argument != arguments.end()) {
          wanted.parameters[i] = argument->second;
        } else {
          wanted.free.push_back(i);
        }
      }
      all.push_back(std::move(wanted));
    }
  }
  return all;
}

/// The parameters of `wanted` with each combination of values for the free ones.
std::vector<Terms> instances(const Wanted& wanted, ParameterValues& values) {
  std::vector<Terms> found{wanted.parameters};
  for (std::size_t position : wanted.free) {
    const Term& variable = wanted.parameters[position];
    std::vector<Terms> longer;
    for (const Terms& partial : found) {
      for (const Term& value : values.of(*wanted.scheme, position, variable)) {
        if (longer.size() == kMostCombinations) break;
        Terms& next = longer.emplace_back(partial);
        std::replace(next.begin(), next.end(), variable, value);
      }
    }
    found = std::move(longer);
  }
  return found;
}

void add_true_atoms(OpenClause& open, Program& program) {
  TermSet carried;
  for (const Atom& atom : open.clause.body) carried.insert(atom.args.begin(), atom.args.end());
  for (const CataTable::Entry& entry : open.catas.entries()) {
    if (!entry.is_unfolded() && carried.insert(entry.subject).second) {
      open.clause.body.push_back({program.true_of(entry.subject.sort()), {entry.subject}});
    }
  }
}

}  // namespace

void add_cata(OpenClause& clause, const Specifications& specifications, Program& program,
              const Catalog& catalog) {
  const std::vector<Wanted> all = specified_atoms(clause.clause, specifications, catalog);
  // Atoms without free parameters come first: unfolding them may bring values for the others.
  for (const Wanted& wanted : all) {
    if (wanted.free.empty()) clause.catas.results(*wanted.scheme, wanted.parameters, wanted.subject);
  }
  ParameterValues values(clause.catas, specifications);
  for (const Wanted& wanted : all) {
    poll_interrupt();
    for (const Terms& parameters : instances(wanted, values)) {
      clause.catas.results(*wanted.scheme, parameters, wanted.subject);
    }
  }
  add_true_atoms(clause, program);
}

}  // namespace catabs
