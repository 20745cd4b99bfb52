#include "chc/bit_vectors.h"

#include <stdexcept>

#include "chc/build.h"

namespace catabs {
namespace {

mpz_class unsigned_value(const Term& literal) { return literal.number().get_num(); }

/// Shifts by the width or more are all alike.
std::size_t shift_distance(const Term& literal) {
  const std::size_t width = literal.sort().width();
  return literal.number() < width ? literal.number().get_num().get_ui() : width;
}

mpz_class rotated_left(const mpz_class& value, std::size_t distance, std::size_t width) {
  return (value << distance) | (value >> (width - distance));
}

/// With the sign of the divisor.
mpz_class floored_remainder(const mpz_class& dividend, const mpz_class& divisor) {
  mpz_class remainder;
  mpz_fdiv_r(remainder.get_mpz_t(), dividend.get_mpz_t(), divisor.get_mpz_t());
  return remainder;
}

/// A number that is congruent to the result.
mpz_class unreduced_result(const Term& term) {
  const Term& first = term[0];
  const Term& last = term.args().back();
  mpz_class a = unsigned_value(first);
  const mpz_class b = unsigned_value(last);
  const std::size_t width = term.sort().width();
  switch (term.op()) {
    case Op::BvNot:
      return ~a;
    case Op::BvAnd:
      return a & b;
    case Op::BvOr:
      return a | b;
    case Op::BvXor:
      return a ^ b;
    case Op::BvNeg:
      return -a;
    case Op::BvAdd:
      return a + b;
    case Op::BvSub:
      return a - b;
    case Op::BvMul:
      return a * b;
    case Op::BvUdiv:
      return b == 0 ? mpz_class(-1) : mpz_class(a / b);
    case Op::BvUrem:
      return b == 0 ? a : mpz_class(a % b);
    case Op::BvSdiv:
      if (b == 0) return signed_value(first) < 0 ? 1 : -1;
      return signed_value(first) / signed_value(last);
    case Op::BvSrem:
      return b == 0 ? a : mpz_class(signed_value(first) % signed_value(last));
    case Op::BvSmod:
      return b == 0 ? a : floored_remainder(signed_value(first), signed_value(last));
    case Op::BvShl:
      return a << shift_distance(last);
    case Op::BvLshr:
      return a >> shift_distance(last);
    case Op::BvAshr:
      return signed_value(first) >> shift_distance(last);
    case Op::Concat:
      return (a << last.sort().width()) | b;
    case Op::Extract:
      return a >> term.indices()[1];
    case Op::ZeroExtend:
    case Op::IntToBv:
      return a;
    case Op::SignExtend:
      return signed_value(first);
    case Op::Repeat:
      return a * ((power_of_two(width) - 1) / (power_of_two(first.sort().width()) - 1));
    case Op::RotateLeft:
      return rotated_left(a, term.indices()[0] % width, width);
    case Op::RotateRight:
      return rotated_left(a, width - term.indices()[0] % width, width);
    default:
      throw std::logic_error("no evaluation for " + debug_string(term));
  }
}

}  // namespace

mpz_class power_of_two(std::size_t exponent) { return mpz_class(1) << exponent; }

mpz_class signed_value(const Term& literal) {
  const std::size_t width = literal.sort().width();
  const mpz_class value = unsigned_value(literal);
  return mpz_tstbit(value.get_mpz_t(), width - 1) != 0 ? mpz_class(value - power_of_two(width)) : value;
}

Term evaluate_bit_vector_operator(const Term& term) {
  switch (term.op()) {
    case Op::BvUle:
      return boolean(term[0].number() <= term[1].number());
    case Op::BvUlt:
      return boolean(term[0].number() < term[1].number());
    case Op::BvUge:
      return boolean(term[0].number() >= term[1].number());
    case Op::BvUgt:
      return boolean(term[0].number() > term[1].number());
    case Op::BvSle:
      return boolean(signed_value(term[0]) <= signed_value(term[1]));
    case Op::BvSlt:
      return boolean(signed_value(term[0]) < signed_value(term[1]));
    case Op::BvSge:
      return boolean(signed_value(term[0]) >= signed_value(term[1]));
    case Op::BvSgt:
      return boolean(signed_value(term[0]) > signed_value(term[1]));
    case Op::BvToNat:
      return integer(unsigned_value(term[0]));
    default:
      return bit_vector(unreduced_result(term), term.sort().width());
  }
}

}  // namespace catabs
