#include "report/abstraction_view.h"

#include <algorithm>

#include "front/prolog/writing/prolog_terms.h"
#include "front/prolog/writing/prolog_writer.h"

namespace catabs {
namespace {

template <class Declaration>
const Declaration* declaration_of(const std::vector<Declaration>& declarations, const Predicate& predicate) {
  const auto found = std::ranges::find(declarations, predicate, &Declaration::predicate);
  return found == declarations.end() ? nullptr : &*found;
}

/// `:- mode` and `:- cata`, as far as the problem lacks them.
void declare_roles(const Problem& problem, const Catamorphism& catamorphism, AbstractionEdit& edit) {
  if (declaration_of(problem.catamorphisms, catamorphism.predicate) != nullptr) return;
  const Mode needed = catamorphism.mode();
  const Mode* given = declaration_of(problem.modes, catamorphism.predicate);
  if (given == nullptr || given->inputs != needed.inputs) {
    edit.text += prolog_directive(needed) + '\n';
    if (given != nullptr) edit.replaced.push_back({":- mode " + prolog_name(needed.predicate.name()), {}});
  }
  edit.text += prolog_directive(catamorphism) + '\n';
}

}  // namespace

AbstractionEdit abstraction_edit(const Problem& problem, const Problem& abstraction) {
  AbstractionEdit edit;
  const auto is_generated = [&](const Predicate& predicate) {
    return std::ranges::find(problem.predicates, predicate) == problem.predicates.end();
  };
  for (const Catamorphism& catamorphism : abstraction.catamorphisms) {
    if (!is_generated(catamorphism.predicate)) declare_roles(problem, catamorphism, edit);
  }
  for (const Predicate& predicate : abstraction.predicates) {
    if (!is_generated(predicate)) continue;
    edit.text += prolog_signature(predicate) + '\n';
    if (const Catamorphism* catamorphism = declaration_of(abstraction.catamorphisms, predicate)) {
      declare_roles(problem, *catamorphism, edit);
    }
    for (const Clause& clause : abstraction.clauses) {
      if (clause.head && clause.head->predicate == predicate) edit.text += prolog_clause(clause) + '\n';
    }
  }
  for (const SortAbstraction& found : abstraction.abstractions) edit.text += prolog_directive(found) + '\n';
  for (const Specification& found : abstraction.specifications) edit.text += prolog_directive(found) + '\n';

  for (const SortAbstraction& given : problem.abstractions) {
    edit.replaced.push_back({":- cata_abs " + prolog_sort(given.sort), given.place});
  }
  for (const Specification& given : problem.specifications) {
    edit.replaced.push_back({":- spec " + prolog_atom(given.atom), given.place});
  }
  return edit;
}

}  // namespace catabs
