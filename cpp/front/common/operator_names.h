#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "chc/term.h"

// The operators from Op::Not to Op::Store as SMT-LIB and JSON spell them, and their sort rules.
namespace catabs {

std::string_view operator_name(Op op);
std::optional<Op> find_operator(std::string_view name);

/// Why make(op, args) would be wrong.
struct Misuse {
  std::optional<std::size_t> argument;  ///< The one at fault; nothing if their number is wrong.
  std::string expected;                 ///< "bool", "a number" or "2 arguments".
};
std::optional<Misuse> find_misuse(Op op, const Terms& args);

/// "1 argument", "2 arguments".
std::string count_arguments(std::size_t count);

}  // namespace catabs
