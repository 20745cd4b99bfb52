#pragma once

#include "chc/problem.h"

namespace catabs {

/// One idea, such as size, as a catamorphism for each datatype that it applies to.
struct Family {
  std::string name;
  std::vector<Catamorphism> members;
  bool is_nonnegative = false;
};

/// The catamorphisms that follow from the shapes of a problem's datatypes, and from its linear predicates.
struct Pool {
  /// Their predicates, clauses and declarations.
  Problem definitions;
  /// Those that lose nothing: of numerals, enumerations and the basic fields of wrappers.
  Family exact;
  /// Of containers, and of the wrappers that hold them. The simpler and more often useful come first.
  std::vector<Family> families;
};

/// The family of least and greatest elements.
inline constexpr std::string_view kBounds = "min and max";

/// `given` are lifted to the wrappers of their sorts, as part of Pool::exact.
Pool generate_pool(const Problem& problem, const std::vector<Catamorphism>& given);

}  // namespace catabs
