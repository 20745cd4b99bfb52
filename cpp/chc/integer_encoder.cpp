#include "chc/integer_encoder.h"

#include <algorithm>
#include <array>

#include "chc/bit_vectors.h"
#include "chc/build.h"
#include "chc/evaluate.h"
#include "chc/operators.h"

namespace catabs {
namespace {

struct WordOrder {
  Op on_bits;
  Op on_integers;
  bool is_signed;
};

constexpr auto kWordOrders = std::to_array<WordOrder>({
    {Op::BvUle, Op::Le, false},
    {Op::BvUlt, Op::Lt, false},
    {Op::BvUge, Op::Ge, false},
    {Op::BvUgt, Op::Gt, false},
    {Op::BvSle, Op::Le, true},
    {Op::BvSlt, Op::Lt, true},
    {Op::BvSge, Op::Ge, true},
    {Op::BvSgt, Op::Gt, true},
});

const WordOrder* word_order(Op op) {
  const auto* found = std::ranges::find(kWordOrders, op, &WordOrder::on_bits);
  return found == kWordOrders.end() ? nullptr : found;
}

mpz_class lowest_word(std::size_t width, bool is_signed) {
  return is_signed ? mpz_class(-power_of_two(width - 1)) : 0;
}

mpz_class floor_quotient(const mpz_class& dividend, const mpz_class& divisor) {
  mpz_class result;
  mpz_fdiv_q(result.get_mpz_t(), dividend.get_mpz_t(), divisor.get_mpz_t());
  return result;
}

/// The bit-vector if the term is as_integer of it, with a sign.
Term signed_subject(const Term& term) {
  const bool may_be = term.is(Op::Ite) && term[2].is(Op::BvToNat);
  return may_be && term == as_integer(term[2][0], true) ? term[2][0] : Term();
}

}  // namespace

Term as_integer(const Term& bits, bool is_signed) {
  Term natural = make(Op::BvToNat, {bits});
  if (!is_signed) return natural;
  const std::size_t width = bits.sort().width();
  return ite(make(Op::BvSlt, {bits, bit_vector(0, width)}),
             make(Op::Sub, {natural, integer(power_of_two(width))}), natural);
}

bool prefers_signs(const Terms& terms) {
  long balance = 0;
  for (const Term& term : subterms(terms)) {
    if (const WordOrder* order = word_order(term.op())) balance += order->is_signed ? 1 : -1;
    if (term.is(Op::BvToNat)) --balance;
    if (signed_subject(term)) ++balance;
  }
  return balance >= 0;
}

IntegerEncoder::Word IntegerEncoder::constant(const mpz_class& value) {
  return {integer(value), value, value};
}

IntegerEncoder::Word IntegerEncoder::plus(const Word& left, const Word& right) {
  if (left.value.is_value() && right.value.is_value()) return constant(left.low + right.low);
  return {sum({left.value, right.value}), left.low + right.low, left.high + right.high};
}

IntegerEncoder::Word IntegerEncoder::times(const Word& word, const mpz_class& factor) {
  if (word.value.is_value() || factor == 0) return constant(word.low * factor);
  if (factor == 1) return word;
  return {make(Op::Mul, {integer(factor), word.value}), factor * (factor < 0 ? word.high : word.low),
          factor * (factor < 0 ? word.low : word.high)};
}

/// Rounds down. The divisor is positive, here and below.
IntegerEncoder::Word IntegerEncoder::quotient(const Word& word, const mpz_class& divisor) {
  const mpz_class low = floor_quotient(word.low, divisor);
  const mpz_class high = floor_quotient(word.high, divisor);
  if (divisor == 1 || low == high) return divisor == 1 ? word : constant(low);
  if (high == low + 1)
    return choice(make(Op::Lt, {word.value, integer(high * divisor)}), constant(low), constant(high));
  return {make(Op::Div, {word.value, integer(divisor)}), low, high};
}

IntegerEncoder::Word IntegerEncoder::remainder(const Word& word, const mpz_class& divisor) {
  return {make(Op::Mod, {word.value, integer(divisor)}), 0, divisor - 1};
}

IntegerEncoder::Word IntegerEncoder::choice(const Term& condition, const Word& left, const Word& right) {
  return {ite(condition, left.value, right.value), std::min(left.low, right.low),
          std::max(left.high, right.high)};
}

IntegerEncoder::Word IntegerEncoder::in_range(const Word& word, std::size_t width, bool is_signed) {
  // Solvers do better with a few cases than with a remainder.
  constexpr int kMostCases = 5;
  const mpz_class size = power_of_two(width);
  const mpz_class lowest = lowest_word(width, is_signed);
  const mpz_class first = floor_quotient(word.low - lowest, size);
  const mpz_class last = floor_quotient(word.high - lowest, size);
  if (last - first >= kMostCases)
    return plus(remainder(plus(word, constant(-lowest)), size), constant(lowest));
  Word result = plus(word, constant(-last * size));
  if (first == last) return result;
  for (mpz_class laps = last - 1; laps >= first; --laps) {
    const Term within = make(Op::Lt, {word.value, integer(lowest + (laps + 1) * size)});
    result = choice(within, plus(word, constant(-laps * size)), result);
  }
  return {result.value, lowest, lowest + size - 1};
}

Term IntegerEncoder::encode(const Term& term) {
  if (const auto found = encoded_.find(term); found != encoded_.end()) return found->second;
  return encoded_.emplace(term, encode_node(term)).first->second;
}

Term IntegerEncoder::encode_node(const Term& term) {
  if (term.sort().is_bit_vector()) return in_range(word(term), term.sort().width(), is_signed_).value;
  if (term.args().empty() || term.is_quantifier()) return term;
  if (const Term subject = signed_subject(term)) return exact(subject, true).value;
  if (term.is(Op::BvToNat)) return exact(term[0], false).value;
  if (const WordOrder* order = word_order(term.op()))
    return make(order->on_integers,
                {exact(term[0], order->is_signed).value, exact(term[1], order->is_signed).value});
  if (term.is(Op::Eq)) return equal(encode(term[0]), encode(term[1]));
  Terms args;
  for (const Term& arg : term.args()) args.push_back(arg.sort().is_bit_vector() ? arg : encode(arg));
  return term.with_args(std::move(args));
}

IntegerEncoder::Word IntegerEncoder::word(const Term& bits) {
  if (const auto found = words_.find(bits); found != words_.end()) return found->second;
  const std::optional<Word> computed = compute(bits);
  Word result = computed ? *computed : stand_in(bits);
  words_.emplace(bits, result);
  if (!computed && (bits.is(Op::BvAnd) || bits.is(Op::BvOr))) bound_bitwise(bits);
  return result;
}

IntegerEncoder::Word IntegerEncoder::operand(const Term& bits) {
  Word result = word(bits);
  if (unbounded_.erase(result.value) > 0) {
    side_conditions_.push_back(make(Op::Ge, {result.value, integer(result.low)}));
    side_conditions_.push_back(make(Op::Le, {result.value, integer(result.high)}));
  }
  return result;
}

IntegerEncoder::Word IntegerEncoder::exact(const Term& bits, bool is_signed) {
  return in_range(operand(bits), bits.sort().width(), is_signed);
}

IntegerEncoder::Word IntegerEncoder::stand_in(const Term& bits) {
  const Term variable = fresh_variable(bits.is_variable() ? bits.name() : "W", Sort::integer());
  stand_ins_.emplace_back(bits, variable);
  unbounded_.insert(variable);
  const mpz_class lowest = lowest_word(bits.sort().width(), is_signed_);
  return {variable, lowest, lowest + power_of_two(bits.sort().width()) - 1};
}

/// `and` only clears bits, and `or` only sets them.
void IntegerEncoder::bound_bitwise(const Term& term) {
  const Term result = exact(term, false).value;
  const Terms sides{exact(term[0], false).value, exact(term[1], false).value};
  for (const Term& side : sides)
    side_conditions_.push_back(make(term.is(Op::BvAnd) ? Op::Le : Op::Ge, {result, side}));
  const Term most =
      term.is(Op::BvOr) ? sum(sides) : sum({result, integer(power_of_two(term.sort().width()) - 1)});
  side_conditions_.push_back(make(Op::Le, {term.is(Op::BvOr) ? result : sum(sides), most}));
}

std::optional<IntegerEncoder::Word> IntegerEncoder::compute(const Term& term) {
  const std::size_t width = term.sort().width();
  if (term.is(Op::Bits)) return constant(signed_value(term));
  if (term.is(Op::Ite)) return choice(encode(term[0]), word(term[1]), word(term[2]));
  if (theory_of(term.op()) != Theory::BitVectors) return {};
  switch (term.op()) {
    case Op::BvAdd:
      return plus(operand(term[0]), operand(term[1]));
    case Op::BvSub:
      return plus(operand(term[0]), times(operand(term[1]), -1));
    case Op::BvNeg:
      return times(operand(term[0]), -1);
    case Op::BvNot:
      return plus(times(operand(term[0]), -1), constant(-1));
    case Op::Concat:
      return plus(times(operand(term[0]), power_of_two(term[1].sort().width())), exact(term[1], false));
    case Op::Extract:
      return quotient(operand(term[0]), power_of_two(term.indices()[1]));
    case Op::ZeroExtend:
    case Op::SignExtend:
      return exact(term[0], term.is(Op::SignExtend));
    case Op::IntToBv:
      if (const Term value = evaluate(term)) return constant(signed_value(value));
      return remainder({encode(term[0])}, power_of_two(width));
    default:
      break;
  }
  if (term.args().size() != 2) return {};
  const bool commutes = term.is(Op::BvMul) || term.is(Op::BvAnd) || term.is(Op::BvOr) || term.is(Op::BvXor);
  for (const std::size_t side : {1, 0}) {
    const Word factor = word(term[side]);
    if (factor.value.is_value() && (side == 1 || commutes))
      return by_constant(term, term[1 - side], bit_vector(factor.low, width));
  }
  return {};
}

std::optional<IntegerEncoder::Word> IntegerEncoder::by_constant(const Term& term, const Term& other,
                                                                const Term& literal) {
  const std::size_t width = term.sort().width();
  const mpz_class natural = literal.number().get_num();
  const mpz_class whole = signed_value(literal);
  const mpz_class others = power_of_two(width) - 1 - natural;
  const auto shift = [&] { return power_of_two(natural < width ? natural.get_ui() : width); };
  const auto towards_zero = [&](Word (*divide)(const Word&, const mpz_class&)) {
    const Word dividend = exact(other, true);
    return choice(make(Op::Ge, {dividend.value, integer(0)}), divide(dividend, whole),
                  times(divide(times(dividend, -1), whole), -1));
  };
  switch (term.op()) {
    case Op::BvMul:
      return times(operand(other), whole);
    case Op::BvShl:
      return times(operand(other), shift());
    case Op::BvLshr:
    case Op::BvAshr:
      return quotient(exact(other, term.is(Op::BvAshr)), shift());
    case Op::BvAnd:
      return masked(other, natural);
    case Op::BvOr:
      return plus(masked(other, others), constant(natural));
    case Op::BvXor:
      return plus(plus(masked(other, others), times(masked(other, natural), -1)), constant(natural));
    case Op::BvUdiv:
    case Op::BvUrem:
      if (natural == 0) return {};
      return (term.is(Op::BvUdiv) ? quotient : remainder)(exact(other, false), natural);
    case Op::BvSdiv:
    case Op::BvSrem:
      if (whole <= 0) return {};
      return towards_zero(term.is(Op::BvSdiv) ? quotient : remainder);
    case Op::BvSmod:
      if (whole <= 0) return {};
      return remainder(exact(other, true), whole);
    default:
      return {};
  }
}

/// The sum of the runs of bits that the mask keeps.
IntegerEncoder::Word IntegerEncoder::masked(const Term& bits, const mpz_class& mask) {
  Word total = constant(0);
  for (std::size_t low = mpz_scan1(mask.get_mpz_t(), 0); low < bits.sort().width();) {
    const std::size_t end = mpz_scan0(mask.get_mpz_t(), low);
    const Word run = in_range(quotient(operand(bits), power_of_two(low)), end - low, false);
    total = plus(total, times(run, power_of_two(low)));
    low = mpz_scan1(mask.get_mpz_t(), end);
  }
  return total;
}

}  // namespace catabs
