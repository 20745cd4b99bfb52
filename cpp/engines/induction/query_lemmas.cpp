#include "engines/induction/query_lemmas.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/normalize.h"

namespace catabs::induction {
namespace {

/// Adds to the readings of a component that the literals over the arguments of `atom` fail. False if a test
/// objects.
bool deny(Guess& guess, const Component& component, const Atom& atom, const Terms& literals) {
  // Predicates that call each other with the same sorts are mostly stages of one job.
  for (const Predicate& predicate : component) {
    if (predicate.sorts() != atom.predicate.sorts()) continue;
    Reading& reading = guess.readings.at(predicate);
    const Term denial = substitute(negation(conjunction(literals)), bind(atom.args, reading.arguments));
    reading.claim = conjunction({reading.claim, denial});
  }
  return std::all_of(component.begin(), component.end(),
                     [&](const Predicate& predicate) { return guess.passes(guess.clauses[predicate]); });
}

/// Premises that the tests can do without are left out: they would have to be shown for each recursive call.
void read_by_query(Guess& guess, const Clause& rest) {
  const Atom& atom = rest.body[0];
  const Component& component =
      *std::find_if(guess.components.begin(), guess.components.end(),
                    [&](const Component& c) { return std::count(c.begin(), c.end(), atom.predicate) > 0; });
  const PredicateMap<Reading> before = guess.readings;
  Terms literals = rest.constraints;
  for (std::size_t i = literals.size(); i-- > 0;) {
    Terms fewer = literals;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
    if (deny(guess, component, atom, fewer)) literals = std::move(fewer);
    guess.readings = before;
  }
  if (!deny(guess, component, atom, literals)) guess.readings = before;
}

}  // namespace

void read_by_queries(Guess& guess) {
  std::vector<Clause> rests;
  for (const Clause& query : guess.queries) {
    Clause rest{.constraints = query.constraints};
    for (const Atom& atom : query.body) {
      const Term meaning = guess.meaning(atom);
      if (meaning.is(Op::True)) rest.body.push_back(atom);
      rest.constraints.push_back(meaning);
    }
    if (rest.body.size() != 1 || guess.passes({query})) continue;
    const Terms given =
        std::exchange(rest.body[0].args, fresh_variables("X", rest.body[0].predicate.sorts()));
    for (std::size_t i = 0; i < given.size(); ++i) {
      // An argument such as `[]` stays an equation; a variable must keep its identity for the query.
      const bool is_new = given[i].is_variable() && std::count(given.begin(), given.end(), given[i]) == 1;
      if (is_new)
        rest.body[0].args[i] = given[i];
      else
        rest.constraints.push_back(equal(rest.body[0].args[i], given[i]));
    }
    rests.push_back(eliminate_local_variables(rest));
  }
  for (const Clause& rest : rests) read_by_query(guess, rest);
}

}  // namespace catabs::induction
