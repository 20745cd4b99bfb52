#pragma once

#include "transform/instance.h"
#include "transform/program.h"
#include "transform/specifications.h"

namespace catabs {

/// A monovariant set Δ of definitions, which grows by Define.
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
  const Definition& of(const Predicate& predicate) const { return all_[positions_.at(predicate)]; }

 private:
  void add(const Predicate& predicate);
  bool extend(Definition& definition, const Atom& atom, std::vector<Demand> demands) const;
  bool has_room(const Definition& definition, const Catamorphism& roles, const Term& subject) const;
  Terms free_parameters(const Definition& definition) const;
  void set_head(Definition& definition, const std::string& name) const;

  const Catalog& catalog_;
  const Specifications& specifications_;
  Program& program_;
  PredicateMap<std::size_t> most_instances_;
  std::vector<Definition> all_;
  PredicateMap<std::size_t> positions_;
  std::vector<std::size_t> changed_;
};

}  // namespace catabs
