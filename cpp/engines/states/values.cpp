#include "engines/states/values.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/evaluate.h"

namespace catabs::states {

ValueTable::ValueTable() : terms_(1), widths_(1) {
  of(boolean(false));
  of(boolean(true));
}

Value ValueTable::of(const Term& term) {
  if (!term || !term.is_value() || !term.args().empty()) return kUnknown;
  const auto [entry, is_new] = numbers_.try_emplace(term, static_cast<Value>(terms_.size()));
  if (is_new) {
    terms_.push_back(term);
    widths_.push_back(term.sort().width());
  }
  return entry->second;
}

std::optional<Value> ValueTable::meet(Value left, Value right) const {
  if (left == right || right == kUnknown) return left;
  if (left == kUnknown) return right;
  if (widths_[left] == widths_[right]) return {};
  if (widths_[left] < widths_[right]) std::swap(left, right);
  const bool agree = mpz_congruent_2exp_p(terms_[left].number().get_num_mpz_t(),
                                          terms_[right].number().get_num_mpz_t(), widths_[right]) != 0;
  return agree ? std::optional(left) : std::nullopt;
}

std::size_t ValueTable::trailing_zeros(Value value) const {
  if (value == kUnknown) return 0;
  return std::min<std::size_t>(widths_[value], mpz_scan1(terms_[value].number().get_num_mpz_t(), 0));
}

std::size_t ValueTable::fixed_bits(const Term& term, const Values& args) const {
  const std::size_t first = widths_[args.front()];
  const std::size_t last = widths_[args.back()];
  const bool has_last = is_whole(args.back(), term.args().back().sort().width());
  switch (term.op()) {
    case Op::BvNot:
    case Op::BvAnd:
    case Op::BvOr:
    case Op::BvXor:
    case Op::BvNeg:
    case Op::BvAdd:
    case Op::BvSub:
    case Op::ZeroExtend:
    case Op::SignExtend:
      return std::min(first, last);
    case Op::BvMul:
      return std::min(first + trailing_zeros(args[1]), last + trailing_zeros(args[0]));
    case Op::BvShl:
      if (!has_last) return 0;
      return terms_[args[1]].number() < last ? first + terms_[args[1]].number().get_num().get_ui() : last;
    case Op::Concat:
      return has_last ? first + last : last;
    case Op::Extract:
      return first - std::min(first, term.indices()[1]);
    default:
      return 0;
  }
}

Value ValueTable::apply(const Term& term, const Values& args) {
  Terms literals;
  for (std::size_t i = 0; i < args.size() && is_whole(args[i], term[i].sort().width()); ++i)
    literals.push_back(terms_[args[i]]);
  if (literals.size() == args.size()) return of(evaluate_operator(term.with_args(std::move(literals))));
  const std::size_t bits = std::min(fixed_bits(term, args), term.sort().width());
  if (bits == 0) return kUnknown;
  // Any bits will do in place of the open ones.
  for (std::size_t i = literals.size(); i < args.size(); ++i)
    literals.push_back(
        bit_vector(args[i] == kUnknown ? 0 : terms_[args[i]].number().get_num(), term[i].sort().width()));
  return of(bit_vector(evaluate_operator(term.with_args(std::move(literals))).number().get_num(), bits));
}

Term ValueTable::formula(const Term& subject, Value value) const {
  if (value == kUnknown) return boolean(true);
  if (subject.sort().is_bool()) return value == kTrue ? subject : negation(subject);
  const bool whole = is_whole(value, subject.sort().width());
  return equal(whole ? subject : make(Op::Extract, {subject}, {widths_[value] - 1, 0}), terms_[value]);
}

}  // namespace catabs::states
