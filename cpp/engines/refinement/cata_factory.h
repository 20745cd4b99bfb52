#pragma once

#include <functional>

#include "chc/problem.h"
#include "support/name_pool.h"

namespace catabs {

/// One clause of a catamorphism while it is being written.
class CaseWriter {
 public:
  CaseWriter(Term value, Terms parameters) : value_(std::move(value)), parameters_(std::move(parameters)) {}

  /// The constructor applied to variables.
  const Term& value() const { return value_; }
  const Terms& parameters() const { return parameters_; }
  const std::vector<Atom>& calls() const { return calls_; }

  /// The results of a catamorphism on a field. If it takes parameters, it gets those of this clause.
  Terms call(const Catamorphism& callee, const Term& field);

 private:
  Term value_;
  Terms parameters_;
  std::vector<Atom> calls_;
};

/// Writes catamorphisms as the clauses that a user would, under names that the problem doesn't use.
class CataFactory {
 public:
  explicit CataFactory(const Problem& problem);

  /// Its arguments are the parameters, the subject and the results. It is named after the sort and `role`.
  Catamorphism declare(Sort subject, const std::string& role, const std::vector<Sort>& parameters,
                       const std::vector<Sort>& results);

  /// `results` gives them for each constructor.
  void define(const Catamorphism& catamorphism, const std::function<Terms(CaseWriter&)>& results);

  /// The predicates, clauses and declarations so far.
  const Problem& definitions() const { return definitions_; }

 private:
  NamePool names_;
  Problem definitions_;
};

/// An atom with new variables as results.
Atom apply_cata(const Catamorphism& catamorphism, const Terms& parameters, const Term& subject);

}  // namespace catabs
