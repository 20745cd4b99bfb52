#include "front/prolog/meaning/contracts.h"

#include <algorithm>

#include "chc/build.h"

namespace catabs::syntax {
namespace {

SortAbstraction& abstraction_of(Sort sort, const Place& place, Problem& problem) {
  for (SortAbstraction& abstraction : problem.abstractions) {
    if (abstraction.sort == sort) return abstraction;
  }
  return problem.abstractions.emplace_back(SortAbstraction{sort, {}, place});
}

Term subject_of(const Atom& atom, Sort sort) {
  return *std::find_if(atom.args.begin(), atom.args.end(),
                       [&](const Term& arg) { return arg.sort() == sort; });
}

}  // namespace

std::optional<Clause> contract_query(const Annotation& contract, Context& context, TermBuilder& builder) {
  Clause query{.body = {builder.atom(contract.atom)}, .place = contract.tree.place};
  for (const TypedLiteral& literal : contract.premises) builder.add(literal, query);
  const Terms given = variables_of(query);
  TermSet fixed(given.begin(), given.end());

  Terms claims;
  for (const TypedLiteral& literal : contract.claims) {
    if (literal.constraint != nullptr) {
      claims.push_back(builder.term(*literal.constraint));
      continue;
    }
    // The query assumes the atom, which claims no less only if it is total and functional.
    const Catamorphism& roles = context.roles.require_catamorphism(literal.call);
    Atom atom = builder.atom(literal.call);
    // A result that is fixed already is claimed, not assumed: size(S, 0) says that the size is 0.
    for (const std::size_t position : roles.results) {
      Term& result = atom.args[position];
      if (result.is_variable() && fixed.insert(result).second) continue;
      const Term actual = fresh_variable(result.is_variable() ? result.name() : "Result", result.sort());
      claims.push_back(equal(actual, result));
      result = actual;
    }
    query.body.push_back(std::move(atom));
  }
  if (claims.empty()) {
    context.mistakes.warn(contract.tree.place, "this contract claims nothing",
                          "after =>, add a constraint on the results of the catamorphisms");
  }
  const Term claim = conjunction(claims);
  if (claim.is(Op::True)) return {};
  query.constraints.push_back(negation(claim));
  return query;
}

void extend_abstractions(const Annotation& contract, const Roles& roles, TermBuilder& builder,
                         Problem& problem) {
  Substitution parameters;
  for (const auto* literals : {&contract.premises, &contract.claims}) {
    for (const TypedLiteral& literal : *literals) {
      const Catamorphism* cata =
          literal.constraint == nullptr ? roles.catamorphism(*literal.call.entry) : nullptr;
      if (cata == nullptr) continue;
      const Atom written = builder.atom(literal.call);
      const Sort sort = written.args[cata->subject].sort();
      if (!sort.is_datatype()) continue;
      std::vector<Atom>& catas = abstraction_of(sort, contract.tree.place, problem).catas;
      const auto same = [&](const Atom& other) { return other.predicate == written.predicate; };
      if (std::any_of(catas.begin(), catas.end(), same)) continue;

      Atom atom = written;
      for (Term& arg : atom.args) arg = arg.is_variable() ? fresh_copy(arg) : fresh_variable("X", arg.sort());
      for (const std::size_t i : cata->parameters) {
        atom.args[i] = parameters.emplace(written.args[i], atom.args[i]).first->second;
      }
      if (!catas.empty()) atom.args[cata->subject] = subject_of(catas.front(), sort);
      catas.push_back(std::move(atom));
    }
  }
}

}  // namespace catabs::syntax
