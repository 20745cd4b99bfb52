#include "engines/induction/polynomials.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/normalize.h"
#include "engines/induction/guess.h"
#include "engines/induction/matching.h"
#include "smt/solver.h"
#include "support/name_pool.h"

namespace catabs::induction {
namespace {

constexpr std::size_t kMostInputs = 6;

std::size_t zero_of(Sort peano) { return peano.constructors()[0].fields.empty() ? 0 : 1; }

RecursiveFunction value_function(Sort peano) {
  const Symbol symbol("value", {peano}, Sort::integer());
  const Term number = fresh_variable("X", peano);
  const Term before = call(symbol, {select_field(number, 1 - zero_of(peano), 0)});
  return {symbol,
          {number},
          ite(is_constructor(number, zero_of(peano)), integer(0), sum({before, integer(1)})),
          {0}};
}

/// Interpolates from the values where each input is zero or one. Null if one of them is undefined.
Term interpolate(const Interpreter::Program& program, const Terms& unknowns, Sort peano,
                 Interpreter& interpreter) {
  const Value zero = interpreter.heap().construct(zero_of(peano), {});
  const Value one = interpreter.heap().construct(1 - zero_of(peano), std::vector{zero});
  std::vector<Value> coefficients;
  Terms monomials;
  for (std::size_t subset = 0; subset < std::size_t{1} << unknowns.size(); ++subset) {
    std::vector<Value> point;
    Terms factors;
    for (std::size_t i = 0; i < unknowns.size(); ++i) {
      const bool is_member = ((subset >> i) & 1U) != 0;
      point.push_back(is_member ? one : zero);
      if (is_member) factors.push_back(unknowns[i]);
    }
    Value coefficient = interpreter.run(program, point);
    if (coefficient == kUndefined) return {};
    for (std::size_t smaller = 0; smaller < subset; ++smaller) {
      if ((smaller & subset) == smaller) coefficient -= coefficients[smaller];
    }
    coefficients.push_back(coefficient);
    if (coefficient != 1 || factors.empty()) factors.insert(factors.begin(), integer(coefficient));
    if (coefficient != 0) monomials.push_back(factors.size() == 1 ? factors[0] : make(Op::Mul, factors));
  }
  return sum(monomials);
}

/// Each polynomial hides behind a function, so that products meet the solver only in bare identities.
class PolynomialProver {
 public:
  PolynomialProver(Guess& guess, Sort peano) : guess_(guess), peano_(peano) {
    const RecursiveFunction function = value_function(peano);
    guess.tester.interpreter().define({function});
    proof_.functions = {function};
    const Terms& number = function.parameters;
    const TheoremUse hypothesis{0, {select_field(number[0], 1 - zero_of(peano), 0)}};
    proof_.theorems = {
        {number, make(Op::Ge, {value_of(number[0]), integer(0)}), {0}, {value_of(number[0])}, {hypothesis}}};
  }

  std::optional<Proof> run(const Problem& problem) {
    for (const Component& component : guess_.components) {
      for (const Predicate& predicate : component) {
        if (!restate(predicate)) return {};
      }
    }
    for (const Clause& clause : problem.clauses) {
      if (!prove(clause)) return {};
    }
    return proof_;
  }

 private:
  Term value_of(const Term& number) const { return call(proof_.functions[0].symbol, {number}); }

  /// The value of a term as a polynomial in the values of its variables, or null.
  Term polynomial_for(const Term& number, const std::string& name) {
    if (number.is_variable()) return value_of(number);
    const Terms inputs = variables_of({number});
    if (inputs.size() > kMostInputs) return {};
    const std::vector<Sort> sorts(inputs.size(), Sort::integer());
    const Terms unknowns = fresh_variables("N", sorts);
    Interpreter& interpreter = guess_.tester.interpreter();
    const Term body =
        interpolate(interpreter.compile(value_of(number), inputs), unknowns, peano_, interpreter);
    if (!body) return {};
    proof_.functions.push_back({Symbol(names_.claim(name), sorts, Sort::integer()), unknowns, body, {}});
    Terms values;
    for (const Term& input : inputs) values.push_back(value_of(input));
    return call(proof_.functions.back().symbol, values);
  }

  bool restate(const Predicate& predicate) {
    Reading& reading = guess_.readings.at(predicate);
    reading.domain = boolean(true);
    const bool is_denial = reading.claim.is(Op::Not);
    if (const Term equation = is_denial ? reading.claim[0] : reading.claim; !equation.is_value()) {
      if (!equation.is(Op::Eq) || equation[0].sort() != peano_) return false;
      const Term polynomial = polynomial_for(equation[1], predicate.name() + "_of");
      if (!polynomial) return false;
      const Term restated = equal(value_of(equation[0]), polynomial);
      reading.claim = is_denial ? negation(restated) : restated;
    }
    proof_.lemmas.push_back({predicate, {reading.arguments, {}, reading.claim}});
    return true;
  }

  Term expanded(const Term& application) const {
    const auto function =
        std::ranges::find(proof_.functions, application.symbol(), &RecursiveFunction::symbol);
    return function->body_at(application.args());
  }

  /// Replaces the value of a numeral on a variable by a sum on an integer variable.
  Term in_integers(const Term& number, Theorem& theorem, Substitution& numbers) const {
    if (number.is(Op::Construct)) {
      theorem.unfoldings.push_back(value_of(number));
      return number.args().empty() ? integer(0) : sum({in_integers(number[0], theorem, numbers), integer(1)});
    }
    Term& unknown = numbers[number];
    if (!unknown) {
      unknown = fresh_variable("N", Sort::integer());
      theorem.instances.push_back({0, {number}});
    }
    return unknown;
  }

  bool prove(const Clause& clause) {
    const std::optional<Clause> normal = normalize(clause);
    if (!normal) return true;
    Theorem theorem{.variables = variables_of(clause),
                    .formula = negation(conjunction(guess_.violation(clause))),
                    .clause = ClauseKey::of(clause)};
    Substitution numbers;
    const Terms literals = Rewriter([&](const Term& term) {
      const bool is_value = term.is(Op::Apply) && term.symbol() == proof_.functions[0].symbol;
      return is_value ? in_integers(term[0], theorem, numbers) : term;
    })(guess_.violation(*normal));
    const bool is_linear = applications_in(literals).empty();
    const Term residue =
        conjunction(is_linear ? literals : eliminate_local_variables({.constraints = literals}).constraints);

    Theorem identity{.variables = variables_of({residue})};
    // With their arguments written out too, the solver has only to multiply out.
    Rewriter([&](const Term& term) {
      return term.is(Op::Apply) ? expanded(identity.unfoldings.emplace_back(term)) : term;
    })(residue);
    TheoremUse use{proof_.theorems.size()};
    Terms assumed{residue};
    for (const Term& unknown : identity.variables) {
      const auto origin = std::ranges::find(numbers, unknown, &Substitution::value_type::second);
      if (origin == numbers.end()) return false;
      use.values.push_back(value_of(origin->first));
      assumed.push_back(make(Op::Ge, {unknown, integer(0)}));
    }
    identity.formula = negation(conjunction(assumed));
    for (const Term& application : identity.unfoldings)
      assumed.push_back(equal(application, expanded(application)));
    smt::Solver solver(smt::kBrief);
    solver.add(conjunction(assumed));
    if (solver.check() != smt::Answer::Unsat) return false;
    theorem.instances.push_back(std::move(use));
    proof_.theorems.push_back(std::move(identity));
    proof_.theorems.push_back(std::move(theorem));
    return true;
  }

  Guess& guess_;
  Sort peano_;
  Proof proof_;
  NamePool names_;
};

}  // namespace

std::optional<Proof> prove_by_polynomials(const Problem& problem, const FunctionalProgram& program,
                                          Tester& tester) {
  Guess guess(problem, program, Guess::Recursion::Any, tester);
  std::unordered_set<Sort> sorts;
  for (const auto& [predicate, reading] : guess.readings)
    sorts.insert(predicate.sorts().begin(), predicate.sorts().end());
  if (sorts.size() != 1 || !is_numeral(*sorts.begin())) return {};
  if (!guess.passes(guess.queries)) return {};
  return PolynomialProver(guess, *sorts.begin()).run(problem);
}

}  // namespace catabs::induction
