#include "front/common/operator_names.h"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "support/words.h"

namespace catabs {
namespace {

struct Operator {
  Op op;
  std::string_view name;
  /// A letter for each argument: bool, int, real, number, any, Array; `=` is the sort of the previous one,
  /// `k` and `e` are the index and element of the array. A final `+` repeats the last.
  std::string_view arguments;
};

constexpr std::array<Operator, 21> kOperators{{
    {Op::Not, "not", "b"},      {Op::And, "and", "bb+"},      {Op::Or, "or", "bb+"},
    {Op::Implies, "=>", "bb"},  {Op::Ite, "ite", "ba="},      {Op::Eq, "=", "a="},
    {Op::Le, "<=", "n="},       {Op::Lt, "<", "n="},          {Op::Ge, ">=", "n="},
    {Op::Gt, ">", "n="},        {Op::Add, "+", "n=+"},        {Op::Sub, "-", "n="},
    {Op::Neg, "-", "n"},        {Op::Mul, "*", "n=+"},        {Op::Div, "div", "ii"},
    {Op::Mod, "mod", "ii"},     {Op::RealDiv, "/", "rr"},     {Op::ToReal, "to_real", "i"},
    {Op::ToInt, "to_int", "r"}, {Op::Select, "select", "Ak"}, {Op::Store, "store", "Ake"},
}};

const Operator& entry_of(Op op) {
  for (const Operator& entry : kOperators)
    if (entry.op == op) return entry;
  throw std::logic_error("an operator without a name of its own");
}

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
    case 'A':
      return sort.kind() == SortKind::Array ? "" : "an array";
    default:
      return {};
  }
}

}  // namespace

std::string_view operator_name(Op op) { return entry_of(op).name; }

std::optional<Op> find_operator(std::string_view name) {
  for (const Operator& entry : kOperators)
    if (entry.name == name) return entry.op;
  return std::nullopt;
}

std::optional<Misuse> find_misuse(Op op, const Terms& args) {
  std::string_view rules = entry_of(op).arguments;
  const bool repeats = rules.back() == '+';
  if (repeats) rules.remove_suffix(1);
  if (repeats ? args.size() < rules.size() : args.size() != rules.size())
    return Misuse{std::nullopt, (repeats ? "at least " : "") + count_arguments(rules.size())};
  for (std::size_t i = 0; i < args.size(); ++i) {
    std::string expected = unmet(rules[std::min(i, rules.size() - 1)], args, i);
    if (!expected.empty()) return Misuse{i, std::move(expected)};
  }
  return std::nullopt;
}

std::string count_arguments(std::size_t count) { return counted(count, "argument", "arguments"); }

}  // namespace catabs
