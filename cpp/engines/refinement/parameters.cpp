#include "engines/refinement/parameters.h"

#include <algorithm>

#include "chc/normalize.h"
#include "engines/refinement/cata_factory.h"
#include "engines/refinement/shapes.h"

namespace catabs {
namespace {

/// Each value repeats the program atoms of the query.
constexpr std::size_t kMostValues = 4;

bool holds_elements_of(Sort outer, Sort element) {
  for (const Sort within : datatypes_within({outer})) {
    if (shape_of(within) != Shape::Container) continue;
    for (const Constructor& constructor : within.constructors()) {
      if (std::ranges::count(constructor.fields, element, &Field::sort) > 0) return true;
    }
  }
  return false;
}

class Binder {
 public:
  explicit Binder(const Problem& problem) : problem_(problem) {}

  void bind_in(Clause& query) const {
    if (std::ranges::any_of(query.body, [&](const Atom& atom) { return takes_one_integer(atom.predicate); }))
      return;
    const std::vector<Atom> atoms = query.body;
    for (const Atom& atom : atoms) {
      for (const Term& argument : atom.args) {
        const Catamorphism* cata = abstraction_of(argument.sort(), &Binder::takes_one_integer);
        if (cata == nullptr) continue;
        for (const Term& element : mentioned_elements(atoms)) {
          if (const Term value = integer_for(element, query))
            query.body.push_back(apply_cata(*cata, {value}, argument));
        }
        return;
      }
    }
  }

 private:
  const Catamorphism* declaration(const Predicate& predicate) const {
    const auto found = std::ranges::find(problem_.catamorphisms, predicate, &Catamorphism::predicate);
    return found == problem_.catamorphisms.end() ? nullptr : &*found;
  }

  bool takes_one_integer(const Predicate& predicate) const {
    const Catamorphism* cata = declaration(predicate);
    return cata != nullptr && cata->parameter_sorts() == std::vector{Sort::integer()};
  }

  bool gives_one_integer(const Predicate& predicate) const {
    const Catamorphism* cata = declaration(predicate);
    return predicate.arity() == 2 && cata->result_sorts() == std::vector{Sort::integer()};
  }

  /// The last catamorphism in the abstraction of the sort that passes the test.
  const Catamorphism* abstraction_of(Sort sort, bool (Binder::*test)(const Predicate&) const) const {
    const Catamorphism* found = nullptr;
    for (const SortAbstraction& abstraction : problem_.abstractions) {
      for (const Atom& atom : abstraction.catas) {
        if (abstraction.sort == sort && (this->*test)(atom.predicate)) found = declaration(atom.predicate);
      }
    }
    return found;
  }

  Term integer_for(const Term& element, Clause& query) const {
    if (element.sort().is_int()) return element;
    const Catamorphism* value = abstraction_of(element.sort(), &Binder::gives_one_integer);
    return value == nullptr
               ? Term()
               : query.body.emplace_back(apply_cata(*value, {}, element)).args[value->results[0]];
  }

  const Problem& problem_;
};

}  // namespace

Terms mentioned_elements(const std::vector<Atom>& atoms) {
  Terms candidates;
  for (const Atom& atom : atoms) {
    for (const Term& term : subterms(atom.args)) {
      const Sort sort = term.sort();
      const bool is_scalar = sort.is_int() || is_numeral(sort);
      const auto holds_it = [&](const Term& argument) { return holds_elements_of(argument.sort(), sort); };
      if (term.is_variable() && is_scalar && std::ranges::any_of(atom.args, holds_it))
        candidates.push_back(term);
    }
  }
  // What the atoms share is more likely an input than a result.
  Terms elements = variables_of(candidates);
  std::ranges::stable_sort(elements, std::greater(),
                           [&](const Term& element) { return std::ranges::count(candidates, element); });
  elements.resize(std::min(elements.size(), kMostValues));
  return elements;
}

Problem bind_parameters(const Problem& problem) {
  Problem bound = problem;
  for (Clause& clause : bound.clauses) {
    if (!clause.is_query()) continue;
    if (const std::optional<Clause> normal = normalize(clause)) clause = *normal;
    Binder(problem).bind_in(clause);
  }
  return bound;
}

}  // namespace catabs
