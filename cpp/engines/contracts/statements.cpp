#include "engines/contracts/statements.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/normalize.h"

namespace catabs {
namespace {

bool is_function_or_test(const Reading& reading) {
  return reading.kind != Reading::Kind::Unknown && reading.descends;
}

/// Adds that `value` equals `pattern`, with selectors, so that each variable of the pattern gets a
/// definition.
void add_match(const Term& value, const Term& pattern, Terms& constraints) {
  if (!pattern.is(Op::Construct) || pattern.is_ground()) return constraints.push_back(equal(pattern, value));
  constraints.push_back(is_constructor(value, pattern.constructor()));
  for (std::size_t i = 0; i < pattern.args().size(); ++i) {
    add_match(select_field(value, pattern.constructor(), i), pattern[i], constraints);
  }
}

void add_meaning(const Atom& atom, const Reading& reading, Terms& constraints) {
  if (reading.kind == Reading::Kind::Test) return constraints.push_back(reading.said_of(atom.args));
  const Substitution values = bind(reading.arguments, atom.args);
  constraints.push_back(substitute(reading.domain, values));
  for (std::size_t i = 0; i < reading.results.size(); ++i) {
    add_match(substitute(reading.value(i), values), atom.args[reading.results[i]], constraints);
  }
}

/// That the query cannot hold, over `shown` and as few other variables as may be.
Term denial(const Terms& constraints, const Terms& shown) {
  const Atom visible{Predicate("shown", sorts_of(shown)), shown};
  return negation(conjunction(eliminate_local_variables({visible, constraints}).constraints));
}

PredicateLemma as_contract(const Atom& subject, Terms constraints) {
  const Terms arguments = fresh_atom(subject.predicate).args;
  Terms all;
  for (std::size_t i = 0; i < arguments.size(); ++i) add_match(arguments[i], subject.args[i], all);
  std::ranges::move(constraints, std::back_inserter(all));
  Lemma lemma{arguments, {}, denial(all, arguments)};
  lemma.parameters = variables_of({lemma.formula});
  std::erase_if(lemma.parameters,
                [&](const Term& variable) { return std::ranges::count(arguments, variable) > 0; });
  return {subject.predicate, lemma};
}

/// By induction on the first variable that a function recurs on.
Theorem as_theorem(const Terms& constraints, const Terms& inputs, const FunctionalProgram& program) {
  Theorem theorem{.formula = denial(constraints, inputs)};
  theorem.variables = variables_of({theorem.formula});
  Terms roots = constraints;
  std::ranges::reverse(roots);  // The subject came last.
  for (const Term& application : calls_in(roots)) {
    const auto function =
        std::ranges::find(program.functions, application.symbol(), &RecursiveFunction::symbol);
    if (function->descent.empty()) continue;
    const auto variable = std::ranges::find(theorem.variables, application[function->descent[0]]);
    if (variable == theorem.variables.end() || !variable->sort().is_datatype()) continue;
    theorem.descent = {static_cast<std::size_t>(variable - theorem.variables.begin())};
    break;
  }
  return theorem;
}

std::optional<Statement> statement_of(const Problem& problem, std::size_t index,
                                      const FunctionalProgram& program) {
  const Clause& query = problem.clauses[index];
  const bool is_spec = problem.properties[query.property].is_contract();
  Statement statement{index};
  const Atom* subject = nullptr;
  Terms constraints = query.constraints;
  for (const Atom& atom : query.body) {
    const Reading& reading = program.readings.at(atom.predicate);
    if (subject == nullptr && (is_spec || !is_observer(atom.predicate, program))) {
      subject = &atom;
    } else if (is_spec ? is_function_or_test(reading) : is_observer(atom.predicate, program)) {
      add_meaning(atom, reading, constraints);
      statement.observers.push_back(atom.predicate);
    } else {
      return {};
    }
  }
  Terms inputs;
  if (subject != nullptr) {
    statement.lemma = as_contract(*subject, constraints);
    const Reading& reading = program.readings.at(subject->predicate);
    if (!is_function_or_test(reading)) return statement;
    add_meaning(*subject, reading, constraints);
    inputs = variables_of(reading.inputs_of(subject->args));
  }
  statement.theorem = as_theorem(constraints, inputs, program);
  return statement;
}

}  // namespace

bool is_observer(const Predicate& predicate, const FunctionalProgram& program) {
  const Reading& reading = program.readings.at(predicate);
  return is_function_or_test(reading) && std::ranges::none_of(reading.results, [&](std::size_t position) {
           return is_unbounded(predicate.sorts()[position]);
         });
}

std::vector<Statement> statements_of(const Problem& problem, const FunctionalProgram& program) {
  std::vector<Statement> statements;
  for (std::size_t index = 0; index < problem.clauses.size(); ++index) {
    if (problem.clauses[index].head) continue;
    if (std::optional<Statement> statement = statement_of(problem, index, program))
      statements.push_back(std::move(*statement));
  }
  return statements;
}

}  // namespace catabs
