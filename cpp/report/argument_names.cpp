#include "report/argument_names.h"

#include <algorithm>

namespace catabs {
namespace {

/// The argument itself, or Xs for [X|Xs]. Empty if there is no such name.
std::string name_in(const Term& argument) {
  const auto is_named = [&](const Term& term) {
    return term.is_variable() && term.sort() == argument.sort() && !term.name().starts_with('_');
  };
  if (is_named(argument)) return argument.name();
  // A part of a tree is called Left, say, which would mislead.
  if (std::ranges::count(argument.args(), argument.sort(), &Term::sort) != 1) return "";
  const auto part = std::ranges::find_if(argument.args(), is_named);
  return part == argument.args().end() ? "" : part->name();
}

std::string name_for(Sort sort) {
  if (sort.is_bool()) return "B";
  if (sort.is_numeric()) return "N";
  if (!sort.is_datatype()) return "A";
  return sort.datatype_kind() == DatatypeKind::List ? "L" : "T";
}

}  // namespace

ArgumentNames::ArgumentNames(const Problem& problem) {
  for (const Clause& clause : problem.clauses) {
    if (clause.head) atoms_[clause.head->predicate].push_back(&*clause.head);
  }
  for (const Clause& clause : problem.clauses) {
    for (const Atom& atom : clause.body) atoms_[atom.predicate].push_back(&atom);
  }
}

std::vector<std::string> ArgumentNames::of(const Predicate& predicate) const {
  std::vector<std::string> names;
  const auto atoms = atoms_.find(predicate);
  for (std::size_t position = 0; position < predicate.arity(); ++position) {
    std::string name;
    for (std::size_t i = 0; atoms != atoms_.end() && i < atoms->second.size() && name.empty(); ++i) {
      name = name_in(atoms->second[i]->args[position]);
      if (std::ranges::find(names, name) != names.end()) name.clear();
    }
    names.push_back(name.empty() ? name_for(predicate.sorts()[position]) : name);
  }
  return names;
}

}  // namespace catabs
