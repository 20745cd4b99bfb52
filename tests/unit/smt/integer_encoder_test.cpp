#include "chc/integer_encoder.h"

#include <doctest/doctest.h>

#include "chc/evaluate.h"
#include "random_bits.h"
#include "smt/solver.h"

using namespace catabs;

TEST_CASE("a term and its encoding in integers have the same value, and the side conditions hold") {
  Random random;
  std::size_t exact = 0;
  for (std::size_t round = 0; round < 1'500; ++round) {
    const bool is_signed = round % 2 == 0;
    const std::size_t width = std::vector<std::size_t>{1, 2, 3, 8, 65}[random.below(5)];
    const Terms variables = fresh_variables("X", std::vector(3, Sort::bit_vector(width)));
    Terms terms = random_bit_terms(random, variables, 12);
    terms.push_back(as_integer(variables[0], true));
    IntegerEncoder encoder(is_signed);
    Terms encoded;
    encoded.reserve(terms.size());
    for (const Term& term : terms) encoded.push_back(encoder.encode(term));
    exact += encoder.stand_ins().size() <= variables.size() ? 1 : 0;

    Substitution values;
    for (const Term& variable : variables) values.emplace(variable, random_bits(random, width));
    const auto value_of = [&](const Term& term) {
      return evaluate(term.sort().is_bit_vector() ? as_integer(term, is_signed) : term, values);
    };
    for (const auto& [bits, stand_in] : encoder.stand_ins()) values.emplace(stand_in, value_of(bits));
    for (std::size_t i = 0; i < terms.size(); ++i) {
      INFO(debug_string(terms[i]));
      REQUIRE(evaluate(encoded[i], values) == value_of(terms[i]));
    }
    REQUIRE(evaluate(conjunction(encoder.side_conditions()), values) == boolean(true));
  }
  CHECK(exact > 50);
}

TEST_CASE("the solver decides conversions of wide bit-vectors, with values and cores") {
  const Term number = fresh_variable("N", Sort::integer());
  const Term low =
      make(Op::BvToNat, {make(Op::BvAnd, {make(Op::IntToBv, {number}, {256}), bit_vector(255, 256)})});
  const Term differs = fresh_variable("differs", Sort::boolean());
  smt::Solver solver;
  solver.add(implies(differs, negation(equal(low, make(Op::Mod, {number, integer(256)})))));
  solver.add(equal(low, integer(7)));
  solver.add(make(Op::Gt, {number, integer(1'000)}));
  REQUIRE(solver.check({differs}) == smt::Answer::Unsat);
  CHECK(solver.core() == Terms{differs});
  REQUIRE(solver.check() == smt::Answer::Sat);
  CHECK(solver.value(number).number().get_num() % 256 == 7);
}

TEST_CASE("a solution that only the encoding has is not taken") {
  const Term root = fresh_variable("X", Sort::bit_vector(4));
  smt::Solver solver;
  solver.add(equal(make(Op::BvToNat, {make(Op::BvMul, {root, root})}), integer(2)));
  CHECK(solver.check() == smt::Answer::Unsat);
}
