#pragma once

#include "chc/term.h"
#include "front/prolog/meaning/datatypes.h"

namespace catabs::syntax {

/// One thing that a name in a term may stand for.
struct Meaning {
  Op op = Op::Variable;
  /// Of a built-in: a letter for each argument and one for the result; see operations.cpp.
  std::string_view signature;
  bool negated = false;
  ConstructorRef constructor{};  ///< For Construct, Is and Field.
  std::size_t field = 0;
};

/// The built-in operation with the name and arity of `tree`.
std::optional<Meaning> builtin_meaning(const Tree& tree);

/// New types for the arguments of the operation and, last, for its result.
std::vector<Type> instantiate(const Meaning& meaning, Types& types);

/// What to write instead, if `tree` is something that Prolog has and the language does not; else empty.
std::string_view advice_on_prolog_builtin(const Tree& tree);

/// Whether `tree` is a disjunction or an implication that priorities alone keep together.
bool is_loose_connective(const Tree& tree);

/// Throws InputError if the connective at the root of `tree` and one below it could be grouped two ways.
void require_one_reading(const Tree& tree);
[[noreturn]] void ask_for_brackets(const Place& place, const std::string& one, const std::string& other);

}  // namespace catabs::syntax
