#pragma once

#include "chc/substitution.h"

namespace catabs {

/// Unification modulo the theories. Constructors are syntax, and have the occurs check. Anything else is
/// not: p(1+1) unifies with p(2), and the equation is left as a residue for the constraint solver.
class Unifier {
 public:
  /// False if the terms cannot be equal; the unifier is then spoiled. Of two variables, `right` is bound
  /// to `left`, so the names on the left survive.
  bool unify(const Term& left, const Term& right);

  /// The bindings, fully resolved. A variable is bound only to a variable or a constructor term.
  Substitution substitution() const;

  /// The equations that must hold as well. The substitution is yet to be applied to them.
  const Terms& residue() const { return residue_; }

 private:
  Term walk(const Term& term);
  bool bind_variable(const Term& variable, const Term& value);
  enum class Occurrence { None, UnderConstructors, Elsewhere };
  Occurrence occurrence(const Term& variable, const Term& term) const;

  Substitution bindings_;
  TermSet mentioned_;  ///< The variables in the values of bindings_.
  Terms residue_;
};

}  // namespace catabs
