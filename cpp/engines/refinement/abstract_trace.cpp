#include "engines/refinement/abstract_trace.h"

#include <algorithm>

#include "chc/build.h"
#include "smt/solver.h"

namespace catabs {
namespace {

constexpr std::size_t kMostInstances = 3'000;

Predicate producer_of(const Term& variable, const Definition& definition, const Catalog& catalog) {
  for (const Atom& cata : definition.catas) {
    for (const std::size_t result : catalog.find(cata.predicate)->results) {
      if (cata.args[result] == variable) return cata.predicate;
    }
  }
  return {};
}

}  // namespace

std::optional<AbstractTrace> unroll(const Transformation& transformation, const Catalog& catalog,
                                    const Derivation& erased) {
  PredicateMap<const Definition*> definitions;
  for (const Definition& definition : transformation.definitions)
    definitions.emplace(definition.head.predicate, &definition);
  const auto instance_of = [&](const Step& step) {
    return rename_apart(transformation.clauses.clauses[step.clause]);
  };

  AbstractTrace trace;
  std::vector<std::pair<const Step*, Clause>> instances{
      {&erased.steps.back(), instance_of(erased.steps.back())}};
  for (std::size_t next = 0; next < instances.size(); ++next) {
    if (instances.size() > kMostInstances) return {};
    const auto [step, clause] = instances[next];
    trace.constraints.push_back(conjunction(clause.constraints));
    for (std::size_t i = 0; i < clause.body.size(); ++i) {
      const Atom& call = clause.body[i];
      const Definition& definition = *definitions.at(call.predicate);
      const Step& premise = erased.steps[step->premises[i]];
      const Atom head = *instances.emplace_back(&premise, instance_of(premise)).second.head;
      for (std::size_t k = 0; k < call.args.size(); ++k) {
        const Term& variable = definition.head.args[k];
        trace.links.push_back({call.args[k], head.args[k], producer_of(variable, definition, catalog)});
        const bool is_parameter = trace.links.back().result_of == Predicate() &&
                                  std::ranges::count(definition.atom.args, variable) == 0;
        if (next == 0 && is_parameter) trace.query_parameters.push_back(call.args[k]);
      }
      if (definition.of_sort) continue;
      trace.atoms.push_back(substitute(definition.atom, bind(definition.head.args, call.args)));
      if (next == 0) trace.query_atoms.push_back(trace.atoms.back());
    }
  }
  return trace;
}

std::optional<std::vector<Atom>> realize(const AbstractTrace& trace) {
  smt::Solver solver;
  solver.add(conjunction(trace.constraints));
  for (const AbstractTrace::Link& link : trace.links) solver.add(equal(link.caller, link.callee));
  if (solver.check() != smt::Answer::Sat) return {};
  std::vector<Atom> atoms(trace.atoms.rbegin(), trace.atoms.rend());
  for (Atom& atom : atoms) {
    for (Term& argument : atom.args) {
      argument = solver.value(argument);
      if (!argument) return {};
    }
  }
  return atoms;
}

}  // namespace catabs
