#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "chc/term.h"

// The one table of operators. Readers, writers, builders and evaluators all consult it.
namespace catabs {

enum class Theory {
  Special,  ///< Needs more than arguments and indices: leaves, constant arrays, datatypes, calls, binders.
  Core,
  Arithmetic,
  Arrays,
  BitVectors,
};

struct Operator {
  Op op;
  /// As SMT-LIB and JSON spell it. Only Sub and Neg share a name.
  std::string_view name;
  Theory theory;
  /// A letter for each argument: bool, int, real, number, bit-vector, any, Array; `=` is the sort of the
  /// previous one, `k` and `e` are the index and element of the array. A final `+` repeats the last.
  std::string_view arguments;
  /// `b`, `i`, `r` or `e` as above; `f` and `l` are the sorts of the first and last argument; `w` is a
  /// bit-vector whose width is computed.
  char result;
  std::size_t indices;
};

std::span<const Operator> all_operators();
const Operator& operator_of(Op op);
inline std::string_view operator_name(Op op) { return operator_of(op).name; }
inline Theory theory_of(Op op) { return operator_of(op).theory; }
/// Whether `make` builds it: its name, indices and arguments say all.
inline bool is_plain(Op op) { return theory_of(op) != Theory::Special; }

/// A plain operator. "-" is Neg with one argument, and else Sub.
std::optional<Op> find_operator(std::string_view name, std::size_t arity = 2);

/// Why make(op, args, indices) would be wrong.
struct Misuse {
  std::optional<std::size_t> argument;  ///< The one at fault; nothing if it is their number or the indices.
  std::string expected;                 ///< "bool", "a number", "2 arguments" or "indices below 8".
  bool of_indices = false;              ///< The indices, or the width that results.
};
std::optional<Misuse> find_misuse(Op op, const Terms& args, const Indices& indices = {});
/// A whole message: "'+' takes a number as argument 1, not bool".
std::string describe(const Misuse& misuse, std::string_view name, const Terms& args);

/// The sort of a plain operator's result. There must be no misuse.
Sort result_sort(Op op, const Terms& args, const Indices& indices = {});

/// Rebuilds a term from operator_name(term.op()), term.args() and term.indices(), which may come from a
/// file. Throws an InputError without a place if there is no such plain operator, or it is misused.
Term apply_operator(std::string_view name, Terms args, const Indices& indices = {});

/// "true", "-3", "1/2"; a bit-vector as an unsigned decimal number; a string as it is.
std::string literal_text(const Term& literal);
/// The inverse; null if the text is no literal of the sort.
Term find_literal(std::string_view text, Sort sort);

/// The sort other than a datatype that has this name() and these arguments().
std::optional<Sort> find_builtin_sort(std::string_view name, const std::vector<Sort>& arguments = {});

/// "1 argument", "2 arguments".
std::string count_arguments(std::size_t count);

}  // namespace catabs
