#include "chc/unify.h"

#include "chc/build.h"

namespace catabs {

bool Unifier::unify(const Term& left, const Term& right) {
  std::vector<std::pair<Term, Term>> pending{{left, right}};
  TermSet decomposed;  // Shared subterms would otherwise be compared exponentially often.
  while (!pending.empty()) {
    const Term a = walk(pending.back().first);
    const Term b = walk(pending.back().second);
    pending.pop_back();
    if (a == b) continue;
    if (b.is_variable() && (a.is_variable() || a.is(Op::Construct))) {
      if (!bind_variable(b, a)) return false;
    } else if (a.is_variable() && b.is(Op::Construct)) {
      if (!bind_variable(a, b)) return false;
    } else if (a.is(Op::Construct) && b.is(Op::Construct)) {
      if (a.constructor() != b.constructor()) return false;
      if (!decomposed.insert(equal(a, b)).second) continue;
      for (std::size_t i = a.args().size(); i-- > 0;) pending.emplace_back(a[i], b[i]);
    } else if (a.is_value() && b.is_value() && a.sort().kind() != SortKind::Array) {
      return false;
    } else {
      residue_.push_back(b.is_variable() ? equal(b, a) : equal(a, b));
    }
  }
  return true;
}

Substitution Unifier::substitution() const { return resolve_bindings(bindings_); }

Term Unifier::walk(const Term& term) {
  Term end = term;
  while (end.is_variable() && bindings_.contains(end)) end = bindings_.at(end);
  for (Term on_path = term; on_path != end;) on_path = std::exchange(bindings_.at(on_path), end);
  return end;
}

bool Unifier::bind_variable(const Term& variable, const Term& value) {
  switch (value.is_variable() ? Occurrence::None : occurrence(variable, value)) {
    case Occurrence::UnderConstructors:
      return false;
    case Occurrence::Elsewhere:  // As in L = [head(L)], which can hold.
      residue_.push_back(equal(variable, value));
      return true;
    case Occurrence::None:
      break;
  }
  bindings_.emplace(variable, value);
  for (const Term& inner : variables_of({value})) mentioned_.insert(inner);
  return true;
}

Unifier::Occurrence Unifier::occurrence(const Term& variable, const Term& term) const {
  const bool may_hide_in_bindings = mentioned_.contains(variable);
  const auto reaches = [&](bool only_constructors) {
    TermSet seen;
    for (Terms stack{term}; !stack.empty();) {
      const Term next = stack.back();
      stack.pop_back();
      if (next == variable) return true;
      if (next.is_ground() || !seen.insert(next).second) continue;
      if (may_hide_in_bindings && bindings_.contains(next)) stack.push_back(bindings_.at(next));
      if (only_constructors && !next.is(Op::Construct)) continue;
      stack.insert(stack.end(), next.args().begin(), next.args().end());
    }
    return false;
  };
  if (!reaches(false)) return Occurrence::None;
  return reaches(true) ? Occurrence::UnderConstructors : Occurrence::Elsewhere;
}

}  // namespace catabs
