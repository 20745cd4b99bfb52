#pragma once

#include <vector>

#include "chc/clause.h"

namespace catabs {

/// `:- mode`. True for an input.
struct Mode {
  Predicate predicate;
  std::vector<bool> inputs;
};

/// `:- cata` with its mode: the roles of a catamorphism's arguments, by position from 0.
struct Catamorphism {
  Predicate predicate;
  std::size_t subject = 0;
  std::vector<std::size_t> parameters;
  std::vector<std::size_t> results;
  Place place;

  Mode mode() const;
  Sort subject_sort() const { return predicate.sorts()[subject]; }
  std::vector<Sort> parameter_sorts() const;
  std::vector<Sort> result_sorts() const;

  Atom atom(const Terms& parameter_values, const Term& subject_value, const Terms& result_values) const;
  const Term& subject_of(const Atom& call) const { return call.args[subject]; }
  Terms parameters_of(const Atom& call) const;
  Terms results_of(const Atom& call) const;
};

}  // namespace catabs
