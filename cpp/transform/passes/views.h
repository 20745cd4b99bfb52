#pragma once

#include "chc/dependencies.h"
#include "support/name_pool.h"
#include "transform/reduction.h"

namespace catabs {

/// Makes the Reduction of a pass that gives predicates other arguments and rewrites clause by clause.
class Views {
 public:
  explicit Views(const Problem& source);

  /// From now on `atom`, whose arguments are distinct variables, is seen as a predicate of `args`. These
  /// are terms over its variables and `parameters`; it stands for all values of those.
  void add(const Atom& atom, Terms args, Terms parameters = {});
  bool empty() const { return views_.empty(); }

  /// The atom as it is seen, with these values for the parameters.
  Atom seen(const Atom& atom, const Terms& values = {}) const;
  Clause seen(Clause clause) const;

  /// Replaces each clause by what `rewrite` gives, if anything. Those that no query then reaches are dropped.
  /// `lemmas`, about the source, are added to every proof.
  Reduction reduce(const std::function<std::optional<Clause>(const Clause&)>& rewrite,
                   std::vector<PredicateLemma> lemmas = {}) const;

 private:
  struct View {
    Atom source;
    Atom target;
    Terms parameters;
  };

  const Problem& source_;
  PredicateMap<View> views_;
  NamePool names_;
};

/// The clauses that a query reaches, as a problem without annotations. Erases the others from `origins` too.
template <class Origin>
Problem reached_clauses(const Problem& source, std::vector<Clause> clauses, std::vector<Origin>& origins) {
  Problem made{.clauses = std::move(clauses), .properties = source.properties};
  const std::unordered_set<Predicate> reached = reached_from(made, queried_predicates(made));
  std::vector<Origin> all = std::exchange(origins, {});
  std::size_t index = 0;
  for (Clause& clause : std::exchange(made.clauses, {})) {
    Origin& origin = all[index++];
    if (clause.head && !reached.contains(clause.head->predicate)) continue;
    made.clauses.push_back(std::move(clause));
    origins.push_back(std::move(origin));
  }
  declare_used_symbols(made);
  return made;
}

}  // namespace catabs
