#pragma once

#include "front/prolog/plain/typing.h"
#include "support/name_pool.h"

namespace catabs::plain {

/// Gives the classes sorts of the input language, and writes terms and formulas at those sorts. A class that
/// is no plain list or number becomes a datatype, which wraps its numbers in a constructor.
class Sorts {
 public:
  /// Adds the datatypes to `types` as they are needed.
  Sorts(const TermClasses& classes, std::set<ClassId> open, const Trees& declarations, Trees& types);

  Tree sort_of(ClassId id, const Place& place);
  Tree term(const Tree& tree);
  /// Constraints that mean the same as a Formula or a TypeTest.
  Trees formula(const Goal& goal);
  Tree type_test(const Tree& test, FreshVariables& fresh);

 private:
  /// From 1; 0 for a class that has another sort.
  std::uint32_t datatype_of(ClassId id, const Place& place);
  Tree constructed(const std::string& name, Trees args, ClassId id, const Place& place);
  Tree operands(const Tree& formula, bool as_integers, Trees& conversions);

  const TermClasses& classes_;
  std::set<ClassId> open_;
  Trees& types_;
  std::map<ClassId, std::uint32_t> datatypes_;
  NamePool names_;
};

}  // namespace catabs::plain
