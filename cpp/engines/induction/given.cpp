#include "engines/induction/given.h"

#include <algorithm>

#include "chc/build.h"

namespace catabs::induction {
namespace {

bool is_usable(const Reading& reading) { return reading.kind != Reading::Kind::Unknown && reading.descends; }

/// The value of a function of the store, if the program reads its predicate in the same mode. Else null.
Term in_program(const RecursiveFunction& function, const Terms& args, const FunctionalProgram& program) {
  const auto own = std::ranges::find(program.functions, function.symbol, &RecursiveFunction::symbol);
  if (own != program.functions.end()) return call(own->symbol, args);
  if (!function.origin || !program.readings.contains(function.origin->predicate)) return {};
  const Reading& reading = program.readings.at(function.origin->predicate);
  const auto result = std::ranges::find(reading.results, function.origin->result);
  if (!is_usable(reading) || result == reading.results.end() ||
      args.size() + reading.results.size() != reading.arguments.size())
    return {};
  Substitution values;
  for (std::size_t i = 0; i < args.size(); ++i) {
    if (reading.is_result(function.origin->inputs[i])) return {};
    values.emplace(reading.arguments[function.origin->inputs[i]], args[i]);
  }
  return substitute(reading.value(result - reading.results.begin()), values);
}

}  // namespace

std::vector<Terms> other_properties(const Problem& problem, std::size_t property,
                                    const FunctionalProgram& program) {
  std::vector<Terms> found;
  for (const Clause& query : problem.clauses) {
    const auto is_read = [&](const Atom& atom) { return is_usable(program.readings.at(atom.predicate)); };
    if (query.head || query.property == property || !std::ranges::all_of(query.body, is_read)) continue;
    found.push_back(violation_of(
        query, [&](const Atom& atom) { return program.readings.at(atom.predicate).said_of(atom.args); }));
  }
  return found;
}

std::vector<Terms> stored_statements(const Proof& known, const FunctionalProgram& program) {
  std::vector<Terms> found;
  const auto add = [&](const Term& premise, const Term& formula) {
    bool is_restated = !any_subterm(formula, &Term::is_quantifier);
    const Term restated = Rewriter([&](const Term& term) {
      if (!term.is(Op::Apply)) return term;
      const Term value =
          in_program(*std::ranges::find(known.functions, term.symbol(), &RecursiveFunction::symbol),
                     term.args(), program);
      is_restated = is_restated && value;
      return value ? value : term;
    })(formula);
    if (is_restated) found.push_back({premise, negation(restated)});
  };
  for (const Theorem& theorem : known.theorems) {
    // Those with hints come from this engine, and can be used as they stand.
    if (!theorem.clause && !theorem.has_hints()) add(boolean(true), theorem.formula);
  }
  for (const auto& [predicate, lemma] : known.lemmas) {
    const Reading& reading = program.readings.at(predicate);
    if (is_usable(reading)) add(reading.said_of(lemma.arguments), lemma.formula);
  }
  return found;
}

}  // namespace catabs::induction
