#pragma once

#include <optional>

#include "chc/traversal.h"

namespace catabs {

/// The integer that a bit-vector stands for, in two's complement or without a sign.
Term as_integer(const Term& bits, bool is_signed);

/// Whether the terms take their bit-vectors for signed more often than for unsigned.
bool prefers_signs(const Terms& terms);

/// Rewrites formulas over bit-vectors into linear integer arithmetic. Each bit-vector that it cannot express,
/// such as a variable or a product, becomes a new integer variable. With its own value for each of those, a
/// formula has the value of its encoding. So if the encoding and the side conditions have no solution, nor
/// has the formula. Quantified formulas, and bit-vectors that go into arrays, datatypes and functions, stay
/// as they are.
class IntegerEncoder {
 public:
  explicit IntegerEncoder(bool is_signed) : is_signed_(is_signed) {}

  /// A bit-vector becomes an integer, and any other term keeps its sort.
  Term encode(const Term& term);
  /// What holds of the new variables that were compared or computed with.
  const Terms& side_conditions() const { return side_conditions_; }
  /// The new variable for each bit-vector that has one.
  const std::vector<std::pair<Term, Term>>& stand_ins() const { return stand_ins_; }

 private:
  /// An integer that is congruent to a bit-vector. It is brought into range only where that matters.
  struct Word {
    Term value;
    mpz_class low;
    mpz_class high;
  };

  Term encode_node(const Term& term);
  Word word(const Term& bits);
  /// The same, with the bounds of a new variable stated.
  Word operand(const Term& bits);
  Word exact(const Term& bits, bool is_signed);
  Word stand_in(const Term& bits);
  std::optional<Word> compute(const Term& term);
  std::optional<Word> by_constant(const Term& term, const Term& other, const Term& literal);
  Word masked(const Term& bits, const mpz_class& mask);
  void bound_bitwise(const Term& term);

  static Word constant(const mpz_class& value);
  static Word plus(const Word& left, const Word& right);
  static Word times(const Word& word, const mpz_class& factor);
  static Word quotient(const Word& word, const mpz_class& divisor);
  static Word remainder(const Word& word, const mpz_class& divisor);
  static Word choice(const Term& condition, const Word& left, const Word& right);
  static Word in_range(const Word& word, std::size_t width, bool is_signed);

  bool is_signed_;
  TermMap<Term> encoded_;
  TermMap<Word> words_;
  TermSet unbounded_;
  Terms side_conditions_;
  std::vector<std::pair<Term, Term>> stand_ins_;
};

}  // namespace catabs
