// Solvers generalise poorly over datatypes, and refuse a selector that may meet another constructor. Here
// each test and field of a variable becomes a variable, and so does a field of another constructor.
#include <algorithm>

#include "chc/build.h"
#include "transform/passes/equations.h"
#include "transform/passes/observers.h"
#include "transform/passes/passes.h"
#include "transform/passes/views.h"

namespace catabs {
namespace {

bool is_variant(Sort sort) {
  return sort.is_datatype() && sort.constructors().size() > 1 && !is_recursive(sort);
}

/// Says `left = right` by tests and fields.
Term equal_by_parts(const Term& left, const Term& right) {
  const Sort sort = left.sort();
  if (!is_variant(sort)) return equal(left, right);
  Terms cases;
  for (std::size_t c = 0; c < sort.constructors().size(); ++c) {
    const auto is_other = [&](const Term& side) { return side.is(Op::Construct) && side.constructor() != c; };
    if (is_other(left) || is_other(right)) continue;
    Terms parts{is_constructor(left, c), is_constructor(right, c)};
    for (std::size_t f = 0; f < sort.constructors()[c].fields.size(); ++f) {
      parts.push_back(equal(select_field(left, c, f), select_field(right, c, f)));
    }
    cases.push_back(conjunction(parts));
  }
  return disjunction(cases);
}

bool observes_variant(const Term& term) {
  return (term.is(Op::Is) || term.is(Op::Field)) && is_variant(term[0].sort());
}

Clause without_equalities(const Clause& clause) {
  Rewriter split([](const Term& term) { return term.is(Op::Eq) ? equal_by_parts(term[0], term[1]) : term; });
  return rewrite(clause, split);
}

/// For each variant, the tests and selectors that the clauses apply to it, on a placeholder.
std::unordered_map<Sort, Terms> observers_in(const Problem& problem) {
  std::unordered_map<Sort, Terms> observers;
  std::unordered_map<Sort, Term> placeholders;
  TermSet seen;
  for (const Clause& clause : problem.clauses) {
    for (const Term& term : subterms(terms_of(without_equalities(clause)))) {
      if (!observes_variant(term)) continue;
      const Sort sort = term[0].sort();
      const Term observer =
          term.with_args({placeholders.try_emplace(sort, fresh_variable("V", sort)).first->second});
      if (seen.insert(observer).second) observers[sort].push_back(observer);
    }
  }
  return observers;
}

Clause without_observers(const Clause& source) {
  Terms subjects;
  TermMap<Terms> tests;
  Rewriter replace([&](const Term& term) {
    if (!observes_variant(term) || !(term[0].is_variable() || term[0].is(Op::Construct))) return term;
    Term part = fresh_variable(term.is(Op::Is) ? "Is" : "Field", term.sort());
    if (term.is(Op::Is)) {
      if (!tests.contains(term[0])) subjects.push_back(term[0]);
      tests[term[0]].push_back(part);
    }
    return part;
  });
  Clause clause = rewrite(source, replace);
  for (const Term& subject : subjects) {
    const Terms& own = tests.at(subject);
    if (own.size() == subject.sort().constructors().size()) clause.constraints.push_back(disjunction(own));
    for (std::size_t i = 0; i < own.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j)
        clause.constraints.push_back(negation(conjunction({own[i], own[j]})));
    }
  }
  return clause;
}

}  // namespace

Reduction flatten_variants(const Problem& problem) {
  if (std::ranges::none_of(problem.datatypes, is_variant)) return {problem};
  std::unordered_map<Sort, Terms> observers = observers_in(problem);
  Views views(problem);
  for (const Predicate& predicate : problem.predicates) {
    if (std::ranges::none_of(predicate.sorts(), is_variant)) continue;
    const Atom atom = fresh_atom(predicate);
    Terms args;
    for (const Term& argument : atom.args) {
      if (!is_variant(argument.sort())) args.push_back(argument);
      for (const Term& observer : observers[argument.sort()]) args.push_back(observer.with_args({argument}));
    }
    views.add(atom, std::move(args));
  }
  return views.reduce([&](const Clause& clause) {
    return solve_equations(without_observers(push_observers(without_equalities(views.seen(clause)), false)));
  });
}

}  // namespace catabs
