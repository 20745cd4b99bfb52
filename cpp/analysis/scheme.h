#pragma once

#include "evidence/evidence.h"

namespace catabs {

/// One clause of a catamorphism: the results are `values` if some `locals` satisfy the conditions.
/// A call of a catamorphism appears as its function applied to a field.
struct Case {
  Terms conditions;
  Terms values;
  Terms locals;
  Place place;

  /// The conditions, and that `results` are the values.
  Term formula(const Terms& results) const;
};

/// The clauses for one constructor, over its fields and the parameters.
struct Rule {
  Terms fields;
  std::vector<Case> cases;
};

/// One result of a catamorphism as a function, by cases.
struct Measure {
  struct Case {
    Terms fields;  ///< Variables, one for each field of the constructor.
    Term value;    ///< Over the parameters and fields. It applies measures to fields only.
  };

  Symbol function;  ///< From the parameters and then the datatype value to a basic sort.
  Terms parameters;
  std::vector<Case> cases;  ///< One for each constructor, in order.
  Catamorphism origin;
  std::size_t result = 0;  ///< Index in origin.results.

  Sort subject_sort() const { return function.sorts().back(); }
  /// The value for a constructor with these fields. `arguments` starts with the values of the parameters.
  Term value_at(const Terms& arguments, std::size_t constructor, const Terms& fields) const;
  /// The same function in the language of proofs.
  RecursiveFunction definition() const;
};

/// A catamorphism as a structural recursion.
struct Scheme {
  Catamorphism roles;
  std::vector<Symbol> functions;  ///< One for each result; they take the parameters and then the subject.
  Terms parameters;
  std::vector<Rule> rules;        ///< One for each constructor.
  std::vector<Measure> measures;  ///< Of the functions; empty if no explicit form was found.

  Sort subject_sort() const { return roles.subject_sort(); }
  /// The position of one of its functions.
  std::size_t result_of(const Symbol& function) const;
};

/// A variable whose name is worth passing on.
bool is_named_variable(const Term& term);

/// The function of one result, applied.
Term apply_function(const Symbol& function, Terms parameters, const Term& subject);

/// The applications of functions in its rules, inner ones first.
Terms calls_of(const Scheme& scheme);

}  // namespace catabs
