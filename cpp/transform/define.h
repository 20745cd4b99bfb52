#pragma once

#include <map>
#include <set>

#include "transform/instance.h"
#include "transform/program.h"
#include "transform/specifications.h"

namespace catabs {

/// A set Δ of definitions, which grows by Define. It is monovariant unless the options say otherwise.
class Definitions {
 public:
  Definitions(const Problem& problem, const Catalog& catalog, const Specifications& specifications,
              Program& program, const TransformOptions& options);

  /// Define: adds or extends definitions (rule R1) until each program atom of the clause can be folded.
  void define(const OpenClause& clause);

  /// The positions of the definitions that were added or extended since the last call, ascending.
  std::vector<std::size_t> take_changed();

  /// In the order in which they were added.
  const std::vector<Definition>& all() const { return all_; }
  /// The one that folds an atom with these demands, which Define has seen.
  const Definition& of(const Predicate& predicate, const std::vector<Demand>& demands) const;

 private:
  /// Which catamorphisms a call has on which arguments. Parameters don't count, so contexts are finite.
  using Context = std::set<std::pair<std::size_t, std::string>>;
  /// Positions in all_. The definition under no context takes the calls that have none of their own.
  using Variants = std::map<std::optional<Context>, std::size_t>;

  std::optional<Context> context_in(const Variants& variants, const std::vector<Demand>& demands) const;
  void add(const Predicate& predicate);
  bool extend(Definition& definition, const Atom& atom, std::vector<Demand> demands) const;
  bool has_room(const Definition& definition, const Catamorphism& roles, const Term& subject) const;
  Terms free_parameters(const Definition& definition) const;
  void set_head(Definition& definition, const std::string& name) const;

  const Catalog& catalog_;
  const Specifications& specifications_;
  Program& program_;
  bool polyvariant_;
  PredicateMap<std::size_t> most_instances_;
  std::vector<Definition> all_;
  PredicateMap<Variants> variants_;
  std::vector<std::size_t> changed_;
};

}  // namespace catabs
