#include "front/prolog/meaning/operations.h"

#include <fmt/core.h>

#include "front/prolog/meaning/bit_vectors.h"

namespace catabs::syntax {
namespace {

// The letters of a signature: b bool, i int, r real, A an array from k to e. The others stand for one sort
// throughout the signature: n a number, s a number or bool, v a bit-vector, and k and e any sort. Each w is a
// bit-vector of its own width.
struct Builtin {
  std::string_view name;
  std::string_view signature;
  Op op;
  bool negated = false;
};

constexpr Builtin kBuiltins[] = {
    {"=", "eeb", Op::Eq},          {"=:=", "eeb", Op::Eq},        {"=\\=", "eeb", Op::Eq, true},
    {"\\=", "eeb", Op::Eq, true},  {"#", "eeb", Op::Eq, true},    {"=<", "nnb", Op::Le},
    {"<", "nnb", Op::Lt},          {">=", "nnb", Op::Ge},         {">", "nnb", Op::Gt},
    {"+", "sss", Op::Add},         {"*", "sss", Op::Mul},         {"-", "nnn", Op::Sub},
    {"-", "nn", Op::Neg},          {"div", "iii", Op::Div},       {"mod", "iii", Op::Mod},
    {"/", "rrr", Op::RealDiv},     {"to_real", "ir", Op::ToReal}, {"to_int", "ri", Op::ToInt},
    {"true", "b", Op::True},       {"false", "b", Op::False},     {"~", "bb", Op::Not},
    {"not", "bb", Op::Not},        {"&", "bbb", Op::And},         {"and", "bbb", Op::And},
    {",", "bbb", Op::And},         {"v", "bbb", Op::Or},          {"or", "bbb", Op::Or},
    {";", "bbb", Op::Or},          {"=>", "bbb", Op::Implies},    {"ite", "beee", Op::Ite},
    {"select", "Ake", Op::Select}, {"store", "AkeA", Op::Store},  {"const_array", "eA", Op::ConstArray},
};

struct Advice {
  std::string_view name;
  std::size_t arity;
  std::string_view text;
};

constexpr std::string_view kNoControl =
    "clauses are logic, not a program to run: state each case's condition";
constexpr Advice kAdvice[] = {
    {"is", 2, "write = instead"},
    {"==", 2, "write = instead"},
    {"\\==", 2, "write =\\= instead"},
    {"dif", 2, "write =\\= instead"},
    {"<=", 2, "write =< for \"at most\""},
    {"<=>", 2, "write = between two booleans"},
    {"fail", 0, "write false instead"},
    {"//", 2, "write div instead"},
    {"rem", 2, "write mod instead"},
    {"\\+", 1, "write ~ to negate a constraint; a predicate cannot be negated"},
    {"!", 0, kNoControl},
    {"->", 2,
     "write => for implication, ite(Condition, Then, Else) for a choice, or one clause for each case"},
};

std::vector<Type> instantiate_builtin(std::string_view signature, Types& types) {
  const auto has = [&](char letter) { return signature.find(letter) != std::string_view::npos; };
  const Type shared = types.unknown(has('n')   ? Range::Number
                                    : has('s') ? Range::NumberOrBool
                                    : has('v') ? Range::Bits
                                               : Range::Any);
  const Type index = has('A') ? types.unknown() : shared;
  std::vector<Type> result;
  for (const char letter : signature) {
    switch (letter) {
      case 'b':
        result.push_back(types.apply(bool_family()));
        break;
      case 'i':
        result.push_back(types.apply(int_family()));
        break;
      case 'r':
        result.push_back(types.apply(real_family()));
        break;
      case 'A':
        result.push_back(types.apply(array_family(), {index, shared}));
        break;
      case 'w':
        result.push_back(types.unknown(Range::Bits));
        break;
      case 'k':
        result.push_back(index);
        break;
      default:
        result.push_back(shared);
    }
  }
  return result;
}

bool is_bare(const Tree& tree, std::string_view name) { return !tree.bracketed && tree.is(name, 2); }
bool is_bare_conjunction(const Tree& tree) { return is_bare(tree, "&") || is_bare(tree, "and"); }

}  // namespace

std::optional<Meaning> builtin_meaning(const Tree& tree) {
  for (const Builtin& each : kBuiltins) {
    if (tree.is(each.name, each.signature.size() - 1)) return Meaning{each.op, each.signature, each.negated};
  }
  return bit_vector_meaning(tree);
}

std::vector<Type> instantiate(const Meaning& meaning, Types& types) {
  const SortFamily* family = meaning.constructor.family;
  if (family == nullptr) return instantiate_builtin(meaning.signature, types);
  const std::vector<Type> parameters = types.unknowns(family->arity);
  const Type datatype = types.apply(*family, parameters);
  const std::vector<Scheme>& fields = meaning.constructor.scheme().fields;
  if (meaning.op == Op::Is) return {datatype, types.apply(bool_family())};
  if (meaning.op == Op::Field) return {datatype, types.instantiate(fields[meaning.field], parameters)};
  std::vector<Type> result;
  result.reserve(fields.size() + 1);
  for (const Scheme& field : fields) result.push_back(types.instantiate(field, parameters));
  result.push_back(datatype);
  return result;
}

std::string_view advice_on_prolog_builtin(const Tree& tree) {
  for (const Advice& each : kAdvice) {
    if (tree.is(each.name, each.arity)) return each.text;
  }
  return {};
}

bool is_loose_connective(const Tree& tree) {
  return is_bare(tree, "v") || is_bare(tree, "or") || is_bare(tree, "=>");
}

void require_one_reading(const Tree& tree) {
  const bool is_disjunction = tree.is("v", 2) || tree.is("or", 2) || tree.is(";", 2);
  for (const Tree& arg : tree.args) {
    if ((is_disjunction && (is_bare_conjunction(arg) || is_bare(arg, "=>"))) ||
        (tree.is(",", 2) && is_loose_connective(arg))) {
      ask_for_brackets(arg.place, arg.name, tree.name);
    }
  }
}

void ask_for_brackets(const Place& place, const std::string& one, const std::string& other) {
  throw InputError(place, fmt::format("'{}' beside '{}' can be read in two ways", one, other),
                   fmt::format("add brackets, as in (A {0} B) {1} C or A {0} (B {1} C)", one, other));
}

}  // namespace catabs::syntax
