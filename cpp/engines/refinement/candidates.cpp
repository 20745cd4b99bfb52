#include "engines/refinement/candidates.h"

#include <algorithm>

#include "analysis/recognize.h"
#include "chc/build.h"
#include "chc/dependencies.h"
#include "chc/variable_pool.h"
#include "engines/refinement/cata_factory.h"

namespace catabs {
namespace {

/// The catamorphisms that the user's `cata_abs` and `spec` directives name.
std::vector<Predicate> named_catas(const Problem& problem) {
  std::vector<Predicate> named;
  for (const SortAbstraction& abstraction : problem.abstractions) {
    for (const Atom& atom : abstraction.catas) named.push_back(atom.predicate);
  }
  for (const Specification& specification : problem.specifications) {
    for (const Atom& atom : specification.catas) named.push_back(atom.predicate);
  }
  return named;
}

/// Parameters are shared by their position among those of the same sort.
std::vector<SortAbstraction> by_sort(const std::vector<Catamorphism>& catas) {
  std::vector<SortAbstraction> abstractions;
  std::unordered_map<Sort, Term> subjects;
  VariablePool shared;
  for (const Catamorphism& cata : catas) {
    const Sort sort = cata.subject_sort();
    const char* name = sort.datatype_kind() == DatatypeKind::List ? "L" : "T";
    if (subjects.emplace(sort, fresh_variable(name, sort)).second) abstractions.push_back({sort});
    const Terms parameters = shared.take(fresh_variables("X", cata.parameter_sorts()));
    std::ranges::find(abstractions, sort, &SortAbstraction::sort)
        ->catas.push_back(apply_cata(cata, parameters, subjects.at(sort)));
  }
  return abstractions;
}

}  // namespace

Candidates::Candidates(const Analysis& analysis)
    : problem_(analysis.problem()), own_(problem_.catamorphisms) {
  const Problem& problem = problem_;
  const std::vector<Catamorphism> recognized = recognize_catamorphisms(analysis);
  own_.insert(own_.end(), recognized.begin(), recognized.end());
  std::vector<Predicate> roots = queried_predicates(problem);
  for (const Predicate& named : named_catas(problem)) roots.push_back(named);
  const std::unordered_set<Predicate> relevant = reached_from(problem, roots);
  std::erase_if(own_, [&](const Catamorphism& cata) { return !relevant.contains(cata.predicate); });

  Problem shapes = problem;
  std::erase_if(shapes.clauses, [&](const Clause& clause) {
    return clause.head && !relevant.contains(clause.head->predicate);
  });
  shapes = bare_clauses(shapes);
  shapes.predicates = problem.predicates;
  pool_ = generate_pool(shapes, own_);
}

Problem Candidates::abstraction(const Choice& choice) const {
  std::vector<Catamorphism> catas = pool_.exact.members;
  for (const std::size_t family : choice) {
    for (const Catamorphism& member : pool_.families[family].members) {
      if (std::ranges::count(catas, member.predicate, &Catamorphism::predicate) == 0) catas.push_back(member);
    }
  }
  std::vector<Predicate> roots;
  std::ranges::transform(catas, std::back_inserter(roots), &Catamorphism::predicate);
  const std::unordered_set<Predicate> used = reached_from(pool_.definitions, roots);

  Problem found = pool_.definitions;
  std::erase_if(found.predicates, [&](const Predicate& predicate) { return !used.contains(predicate); });
  std::erase_if(found.clauses, [&](const Clause& clause) { return !used.contains(clause.head->predicate); });
  std::erase_if(found.catamorphisms,
                [&](const Catamorphism& cata) { return !used.contains(cata.predicate); });
  found.catamorphisms.insert(found.catamorphisms.begin(), own_.begin(), own_.end());
  found.abstractions = by_sort(catas);
  found.datatypes = problem_.datatypes;
  return found;
}

bool Candidates::adds_nothing(const Choice& choice) const {
  if (!choice.empty() || !problem_.specifications.empty()) return false;
  const std::unordered_set<Predicate> observed = reached_from(problem_, named_catas(problem_));
  return std::ranges::all_of(pool_.exact.members,
                             [&](const Catamorphism& cata) { return observed.contains(cata.predicate); });
}

Problem with_abstraction(const Problem& problem, const Problem& abstraction) {
  Problem annotated = problem;
  const std::unordered_set<Predicate> known(problem.predicates.begin(), problem.predicates.end());
  std::ranges::copy_if(abstraction.predicates, std::back_inserter(annotated.predicates),
                       [&](const Predicate& predicate) { return !known.contains(predicate); });
  annotated.clauses.insert(annotated.clauses.end(), abstraction.clauses.begin(), abstraction.clauses.end());
  for (const Catamorphism& cata : abstraction.catamorphisms) {
    if (std::ranges::count(problem.catamorphisms, cata.predicate, &Catamorphism::predicate) > 0) continue;
    annotated.catamorphisms.push_back(cata);
    std::erase_if(annotated.modes, [&](const Mode& mode) { return mode.predicate == cata.predicate; });
    annotated.modes.push_back(cata.mode());
  }
  annotated.abstractions = abstraction.abstractions;
  annotated.specifications = abstraction.specifications;
  return annotated;
}

}  // namespace catabs
