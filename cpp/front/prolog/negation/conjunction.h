#pragma once

#include "chc/clause.h"

namespace catabs::complement {

/// Goals that are yet to be run, with the terms whose values are asked for. A variable is either unbound or
/// stands for a given value, and a term without unbound variables is known.
struct Conjunction {
  std::vector<Atom> atoms;  ///< In Prolog's order.
  Terms constraints;
  Terms wanted;
};

Terms terms_of(const Conjunction& goals);

class UnboundVariables {
 public:
  Term fresh(const std::string& name, Sort sort);
  Clause fresh_copy_of(const Clause& clause);

  bool is_known(const Term& term) const;
  Terms within(const Terms& terms) const;

  /// Binds what the equations determine. Constraints that become known move to `guards`, a match against a
  /// constructor as its tester and then what it says of the fields.
  void settle(Conjunction& goals, Terms& guards) const;

  /// The goals with parameters in place of their known parts. Those parts go to `arguments`.
  Conjunction generalize(const Conjunction& goals, Terms& parameters, Terms& arguments) const;
  /// Whether they differ only in the names of their variables.
  bool are_variants(const Conjunction& one, const Conjunction& other) const;

 private:
  bool take_apart(const Term& constraint, Terms& pending, Terms& guards) const;
  Substitution solution_of(const Term& constraint) const;

  TermSet unbound_;
};

}  // namespace catabs::complement
