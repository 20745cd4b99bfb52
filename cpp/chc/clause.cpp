#include "chc/clause.h"

#include "chc/build.h"

namespace catabs {

Atom fresh_atom(const Predicate& predicate) { return {predicate, fresh_variables("A", predicate.sorts())}; }

Terms terms_of(const Clause& clause) {
  Terms terms = clause.head ? clause.head->args : Terms{};
  terms.insert(terms.end(), clause.constraints.begin(), clause.constraints.end());
  for (const Atom& atom : clause.body) terms.insert(terms.end(), atom.args.begin(), atom.args.end());
  return terms;
}

Terms variables_of(const Clause& clause) { return variables_of(terms_of(clause)); }

Atom rewrite(const Atom& atom, Rewriter& rewriter) { return {atom.predicate, rewriter(atom.args)}; }

Clause rewrite(const Clause& clause, Rewriter& rewriter) {
  Clause result = clause;
  if (result.head) result.head->args = rewriter(result.head->args);
  result.constraints = rewriter(result.constraints);
  for (Atom& atom : result.body) atom.args = rewriter(atom.args);
  return result;
}

Atom substitute(const Atom& atom, const Substitution& substitution) {
  return {atom.predicate, substitute(atom.args, substitution)};
}

Clause substitute(const Clause& clause, const Substitution& substitution) {
  Rewriter rewriter = substituter(substitution);
  return rewrite(clause, rewriter);
}

Clause rename_apart(const Clause& clause) { return substitute(clause, renaming(variables_of(clause))); }

std::string debug_string(const Atom& atom) {
  std::string text = "(" + atom.predicate.name();
  for (const Term& arg : atom.args) text += " " + debug_string(arg);
  return text + ")";
}

std::string debug_string(const Clause& clause) {
  std::string text = (clause.head ? debug_string(*clause.head) : "false") + " :-";
  for (const Term& constraint : clause.constraints) text += " " + debug_string(constraint);
  for (const Atom& atom : clause.body) text += " " + debug_string(atom);
  return text;
}

}  // namespace catabs
