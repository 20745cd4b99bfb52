#include "chc/operators.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "chc/build.h"
#include "support/characters.h"
#include "support/diagnostic.h"
#include "support/limits.h"
#include "support/words.h"

namespace catabs {
namespace {

constexpr auto kOperators = std::to_array<Operator>({
    {Op::Variable, "variable", Theory::Special},
    {Op::True, "true", Theory::Special},
    {Op::False, "false", Theory::Special},
    {Op::Number, "number", Theory::Special},
    {Op::Not, "not", Theory::Core, "b", 'b'},
    {Op::And, "and", Theory::Core, "bb+", 'b'},
    {Op::Or, "or", Theory::Core, "bb+", 'b'},
    {Op::Implies, "=>", Theory::Core, "bb", 'b'},
    {Op::Ite, "ite", Theory::Core, "ba=", 'l'},
    {Op::Eq, "=", Theory::Core, "a=", 'b'},
    {Op::Le, "<=", Theory::Arithmetic, "n=", 'b'},
    {Op::Lt, "<", Theory::Arithmetic, "n=", 'b'},
    {Op::Ge, ">=", Theory::Arithmetic, "n=", 'b'},
    {Op::Gt, ">", Theory::Arithmetic, "n=", 'b'},
    {Op::Add, "+", Theory::Arithmetic, "n=+", 'f'},
    {Op::Sub, "-", Theory::Arithmetic, "n=", 'f'},
    {Op::Neg, "-", Theory::Arithmetic, "n", 'f'},
    {Op::Mul, "*", Theory::Arithmetic, "n=+", 'f'},
    {Op::Div, "div", Theory::Arithmetic, "ii", 'i'},
    {Op::Mod, "mod", Theory::Arithmetic, "ii", 'i'},
    {Op::RealDiv, "/", Theory::Arithmetic, "rr", 'r'},
    {Op::ToReal, "to_real", Theory::Arithmetic, "i", 'r'},
    {Op::ToInt, "to_int", Theory::Arithmetic, "r", 'i'},
    {Op::Select, "select", Theory::Arrays, "Ak", 'e'},
    {Op::Store, "store", Theory::Arrays, "Ake", 'f'},
    {Op::ConstArray, "const", Theory::Special},
    {Op::Construct, "construct", Theory::Special},
    {Op::Field, "field", Theory::Special},
    {Op::Is, "is", Theory::Special},
    {Op::Apply, "apply", Theory::Special},
    {Op::Exists, "exists", Theory::Special},
    {Op::Forall, "forall", Theory::Special},
    {Op::Text, "text", Theory::Special},
    {Op::Bits, "bits", Theory::Special},
    {Op::BvNot, "bvnot", Theory::BitVectors, "v", 'f'},
    {Op::BvAnd, "bvand", Theory::BitVectors, "v=", 'f'},
    {Op::BvOr, "bvor", Theory::BitVectors, "v=", 'f'},
    {Op::BvXor, "bvxor", Theory::BitVectors, "v=", 'f'},
    {Op::BvNeg, "bvneg", Theory::BitVectors, "v", 'f'},
    {Op::BvAdd, "bvadd", Theory::BitVectors, "v=", 'f'},
    {Op::BvSub, "bvsub", Theory::BitVectors, "v=", 'f'},
    {Op::BvMul, "bvmul", Theory::BitVectors, "v=", 'f'},
    {Op::BvUdiv, "bvudiv", Theory::BitVectors, "v=", 'f'},
    {Op::BvUrem, "bvurem", Theory::BitVectors, "v=", 'f'},
    {Op::BvSdiv, "bvsdiv", Theory::BitVectors, "v=", 'f'},
    {Op::BvSrem, "bvsrem", Theory::BitVectors, "v=", 'f'},
    {Op::BvSmod, "bvsmod", Theory::BitVectors, "v=", 'f'},
    {Op::BvShl, "bvshl", Theory::BitVectors, "v=", 'f'},
    {Op::BvLshr, "bvlshr", Theory::BitVectors, "v=", 'f'},
    {Op::BvAshr, "bvashr", Theory::BitVectors, "v=", 'f'},
    {Op::BvUle, "bvule", Theory::BitVectors, "v=", 'b'},
    {Op::BvUlt, "bvult", Theory::BitVectors, "v=", 'b'},
    {Op::BvUge, "bvuge", Theory::BitVectors, "v=", 'b'},
    {Op::BvUgt, "bvugt", Theory::BitVectors, "v=", 'b'},
    {Op::BvSle, "bvsle", Theory::BitVectors, "v=", 'b'},
    {Op::BvSlt, "bvslt", Theory::BitVectors, "v=", 'b'},
    {Op::BvSge, "bvsge", Theory::BitVectors, "v=", 'b'},
    {Op::BvSgt, "bvsgt", Theory::BitVectors, "v=", 'b'},
    {Op::Concat, "concat", Theory::BitVectors, "vv", 'w'},
    {Op::Extract, "extract", Theory::BitVectors, "v", 'w', 2},
    {Op::ZeroExtend, "zero_extend", Theory::BitVectors, "v", 'w', 1},
    {Op::SignExtend, "sign_extend", Theory::BitVectors, "v", 'w', 1},
    {Op::Repeat, "repeat", Theory::BitVectors, "v", 'w', 1},
    {Op::RotateLeft, "rotate_left", Theory::BitVectors, "v", 'f', 1},
    {Op::RotateRight, "rotate_right", Theory::BitVectors, "v", 'f', 1},
    {Op::BvToNat, "bv2nat", Theory::BitVectors, "v", 'i'},
    {Op::IntToBv, "int2bv", Theory::BitVectors, "i", 'w', 1},
});

constexpr bool lists_each_operator_in_order() {
  for (std::size_t i = 0; i < kOperators.size(); ++i)
    if (static_cast<std::size_t>(kOperators[i].op) != i) return false;
  return kOperators.back().op == Op::IntToBv;
}
static_assert(lists_each_operator_in_order());

/// What the argument should have been; empty if it is fine.
std::string unmet(char rule, const Terms& args, std::size_t index) {
  const Sort sort = args[index].sort();
  const auto exactly = [&](Sort wanted) { return sort == wanted ? std::string() : to_string(wanted); };
  switch (rule) {
    case 'b':
      return exactly(Sort::boolean());
    case 'i':
      return exactly(Sort::integer());
    case 'r':
      return exactly(Sort::real());
    case '=':
      return exactly(args[index - 1].sort());
    case 'k':
      return exactly(args[0].sort().arguments()[0]);
    case 'e':
      return exactly(args[0].sort().arguments()[1]);
    case 'n':
      return sort.is_numeric() ? "" : "a number";
    case 'v':
      return sort.is_bit_vector() ? "" : "a bit-vector";
    case 'A':
      return sort.is_array() ? "" : "an array";
    default:
      return {};
  }
}

std::size_t computed_width(Op op, const Terms& args, const Indices& indices) {
  switch (op) {
    case Op::Concat:
      return args[0].sort().width() + args[1].sort().width();
    case Op::Extract:
      return indices[0] - indices[1] + 1;
    case Op::ZeroExtend:
    case Op::SignExtend:
      return args[0].sort().width() + indices[0];
    case Op::Repeat:
      return args[0].sort().width() * indices[0];
    case Op::IntToBv:
      return indices[0];
    default:
      throw std::logic_error("an operator without a rule for its width");
  }
}

/// What the indices should have been; empty if they are fine.
std::string unmet_indices(const Operator& entry, const Terms& args, const Indices& indices) {
  if (indices.size() != entry.indices) return counted(entry.indices, "index", "indices");
  if (entry.op == Op::Extract && (indices[0] >= args[0].sort().width() || indices[1] > indices[0]))
    return fmt::format("two indices below {}, the higher one first", args[0].sort().width());
  if (std::ranges::any_of(indices, [](std::size_t index) { return index > limits::kBitVectorWidth; }))
    return fmt::format("an index within the limit of {}", limits::kBitVectorWidth);
  if (entry.result != 'w') return {};
  const std::size_t width = computed_width(entry.op, args, indices);
  if (width == 0) return "a positive index";
  if (width <= limits::kBitVectorWidth) return {};
  return fmt::format("operands that give a width within the limit of {} bits", limits::kBitVectorWidth);
}

}  // namespace

std::span<const Operator> all_operators() { return kOperators; }

const Operator& operator_of(Op op) { return kOperators.at(static_cast<std::size_t>(op)); }

std::optional<Op> find_operator(std::string_view name, std::size_t arity) {
  for (const Operator& entry : kOperators) {
    if (entry.name == name && is_plain(entry.op))
      return entry.op == Op::Sub && arity == 1 ? Op::Neg : entry.op;
  }
  return std::nullopt;
}

std::optional<Misuse> find_misuse(Op op, const Terms& args, const Indices& indices) {
  if (!is_plain(op)) throw std::logic_error("the operator needs more than arguments");
  const Operator& entry = operator_of(op);
  std::string_view rules = entry.arguments;
  const bool repeats = rules.back() == '+';
  if (repeats) rules.remove_suffix(1);
  if (repeats ? args.size() < rules.size() : args.size() != rules.size())
    return Misuse{std::nullopt, (repeats ? "at least " : "") + count_arguments(rules.size())};
  for (std::size_t i = 0; i < args.size(); ++i) {
    std::string expected = unmet(rules[std::min(i, rules.size() - 1)], args, i);
    if (!expected.empty()) return Misuse{i, std::move(expected)};
  }
  std::string expected = unmet_indices(entry, args, indices);
  if (!expected.empty()) return Misuse{std::nullopt, std::move(expected), true};
  return std::nullopt;
}

std::string describe(const Misuse& misuse, std::string_view name, const Terms& args) {
  const std::string demand = fmt::format("{} takes {}", mention(name), misuse.expected);
  if (!misuse.argument) return misuse.of_indices ? demand : fmt::format("{}, not {}", demand, args.size());
  return fmt::format("{} as argument {}, not {}", demand, *misuse.argument + 1,
                     to_string(args[*misuse.argument].sort()));
}

Sort result_sort(Op op, const Terms& args, const Indices& indices) {
  switch (operator_of(op).result) {
    case 'b':
      return Sort::boolean();
    case 'i':
      return Sort::integer();
    case 'r':
      return Sort::real();
    case 'e':
      return args[0].sort().arguments()[1];
    case 'f':
      return args.front().sort();
    case 'l':
      return args.back().sort();
    case 'w':
      return Sort::bit_vector(computed_width(op, args, indices));
    default:
      throw std::logic_error("the operator's sort does not follow from its arguments");
  }
}

Term apply_operator(std::string_view name, Terms args, const Indices& indices) {
  const std::optional<Op> op = find_operator(name, args.size());
  if (!op) throw InputError({}, "unknown operator " + mention(name));
  if (const std::optional<Misuse> misuse = find_misuse(*op, args, indices))
    throw InputError({}, describe(*misuse, name, args));
  return make(*op, std::move(args), indices);
}

std::string count_arguments(std::size_t count) { return counted(count, "argument", "arguments"); }

}  // namespace catabs
