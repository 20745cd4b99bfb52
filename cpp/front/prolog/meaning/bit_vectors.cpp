#include "front/prolog/meaning/bit_vectors.h"

#include <fmt/core.h>

#include <mutex>

#include "chc/bit_vectors.h"
#include "chc/build.h"
#include "chc/operators.h"
#include "support/limits.h"

namespace catabs::syntax {
namespace {

Indices indices_of(const Expression& expression) {
  Indices indices;
  for (std::size_t i = 0; i < count_indices(expression.meaning); ++i) {
    const Tree& arg = expression.tree->args[i];
    const std::optional<std::size_t> index = small_number(arg);
    if (!index) {
      throw InputError(arg.place, fmt::format("argument {} of {} must be a numeral from 0 to {}", i + 1,
                                              indicator(*expression.tree), limits::kBitVectorWidth));
    }
    indices.push_back(*index);
  }
  return indices;
}

}  // namespace

const SortFamily& bit_vector_family(std::size_t width) {
  static std::mutex mutex;
  static std::map<std::size_t, SortFamily> families;
  const std::lock_guard lock(mutex);
  return families.try_emplace(width, SortFamily{Sort::bit_vector(width).name(), 0, SortKind::BitVector})
      .first->second;
}

std::size_t read_width(const Tree& tree) {
  const std::optional<std::size_t> width = small_number(tree);
  if (!width || *width == 0 || *width > limits::kBitVectorWidth) {
    throw InputError(tree.place, fmt::format("the width of a bit-vector must be a numeral from 1 to {}",
                                             limits::kBitVectorWidth));
  }
  return *width;
}

std::optional<Meaning> bit_vector_meaning(const Tree& tree) {
  if (tree.is("bv", 2)) return Meaning{Op::Bits, "w"};
  const std::optional<Op> op = tree.is_compound() ? find_operator(tree.name) : std::nullopt;
  if (!op || theory_of(*op) != Theory::BitVectors) return {};
  const Operator& entry = operator_of(*op);
  if (tree.args.size() != entry.indices + entry.arguments.size()) return {};
  const bool is_unary = entry.arguments.size() == 1;
  if (entry.result == 'w') return Meaning{*op, *op == Op::IntToBv ? "iw" : is_unary ? "ww" : "www"};
  return Meaning{*op, entry.result == 'b' ? "vvb" : entry.result == 'i' ? "vi" : is_unary ? "vv" : "vvv"};
}

std::size_t count_indices(const Meaning& meaning) {
  return meaning.op == Op::Bits ? 2 : operator_of(meaning.op).indices;
}

bool computes_width(const Meaning& meaning) { return meaning.signature.ends_with('w'); }

std::optional<std::size_t> result_width(const Expression& expression, const Types& types) {
  const bool is_extract = expression.meaning.op == Op::Extract;
  Terms samples;
  for (const Expression* arg : expression.args) {
    const SortFamily* family = types.family(arg->type);
    // An extract tells its width before that of its argument is known.
    if (family == nullptr && !is_extract) return {};
    const std::optional<Sort> sort = family != nullptr ? find_builtin_sort(family->name) : std::nullopt;
    samples.push_back(default_value(sort.value_or(Sort::bit_vector(limits::kBitVectorWidth))));
  }
  return bit_vector_operation(expression, samples).sort().width();
}

Term bit_vector_operation(const Expression& expression, const Terms& args) {
  const Tree& tree = *expression.tree;
  const Op op = expression.meaning.op;
  if (op == Op::Bits) return bit_vector_literal(tree.args[0], read_width(tree.args[1]));
  const Indices indices = indices_of(expression);
  if (const std::optional<Misuse> misuse = find_misuse(op, args, indices))
    throw InputError(tree.place, describe(*misuse, tree.name, args));
  return make(op, args, indices);
}

Term bit_vector_literal(const Tree& number, std::size_t width) {
  if (number.kind != Tree::Kind::Integer) {
    throw InputError(number.place, "the value of a bit-vector must be a numeral",
                     "int2bv(Width, X) converts any integer");
  }
  const mpz_class value(number.name, 10);
  if (value >= power_of_two(width) || value < -power_of_two(width - 1))
    throw InputError(number.place,
                     fmt::format("this number does not fit in {}", counted(width, "bit", "bits")));
  return bit_vector(value, width);
}

}  // namespace catabs::syntax
