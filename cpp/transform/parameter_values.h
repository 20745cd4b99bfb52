#pragma once

#include "transform/cata_table.h"
#include "transform/specifications.h"

namespace catabs {

/// The values that the parameters of catamorphisms have in one clause.
class ParameterValues {
 public:
  /// Collects those in the table. The table also names the variables that are made here.
  ParameterValues(CataTable& table, const Specifications& specifications);

  /// The first few values of this parameter and those tied to it. If there is none, a new variable named
  /// like `variable`, the same each time.
  const Terms& of(const Scheme& scheme, std::size_t parameter, const Term& variable);

 private:
  CataTable& table_;
  const Specifications& specifications_;
  std::unordered_map<std::size_t, Terms> by_class_;
};

}  // namespace catabs
