#pragma once

#include "transform/cata_table.h"
#include "transform/t_abs.h"

namespace catabs {

/// A catamorphism atom on one argument of a program atom: an element of the paper's Catas_A.
struct Demand {
  std::size_t argument;
  const CataTable::Entry* entry;
};

std::vector<Demand> demands_on(const Atom& atom, const CataTable& table);

/// Chooses a value for a parameter of a catamorphism, given by its number.
using ParameterChoice = std::function<Term(const Scheme&, std::size_t parameter, const Term& variable)>;

/// A definition matched against a program atom. Its parameters get their values bit by bit.
class Instance {
 public:
  Instance(const Definition& definition, const Atom& atom, const Catalog& catalog);

  /// Makes a catamorphism atom of the definition equal to the demand, if the values so far allow it.
  bool cover(const Demand& demand);

  /// Null if the variable of the definition has no value yet.
  Term value_of(const Term& variable) const;

  /// The head of the definition, with results from the table.
  Atom head(CataTable& table, const ParameterChoice& choose);

 private:
  const Definition& definition_;
  const Catalog& catalog_;
  Substitution values_;
};

}  // namespace catabs
