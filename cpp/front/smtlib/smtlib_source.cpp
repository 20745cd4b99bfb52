#include "front/smtlib/smtlib_source.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "support/characters.h"
#include "support/words.h"

namespace catabs {
namespace {

struct ForeignTheory {
  std::string_view name;
  std::string_view words;
  std::string_view prefixes;
  std::string_view advice;  ///< It must keep the meaning, or say where it doesn't.
};

constexpr std::array<ForeignTheory, 6> kForeignTheories{{
    {"floating-point numbers",
     "FloatingPoint Float16 Float32 Float64 Float128 RoundingMode fp to_fp to_fp_unsigned RNE RNA RTP RTN "
     "RTZ "
     "roundNearestTiesToEven roundNearestTiesToAway roundTowardPositive roundTowardNegative roundTowardZero "
     "NaN +oo -oo +zero -zero",
     "fp.", "encode them as bit vectors; Real is not the same, since it has no rounding, overflow or NaN"},
    {"string operations", "RegLan char", "str. re.",
     "strings are labels with equality alone; for more, declare a datatype of lists of characters and define "
     "its operations with define-fun-rec"},
    {"sequences", "Seq", "seq.",
     "declare a datatype of lists, and define its operations with define-fun-rec"},
    {"sets", "Set", "set.", "write a set as (Array T Bool), with select for membership and store to add"},
    {"powers", "^", "",
     "multiply it out, or define it with define-fun-rec for an exponent that is a natural number"},
    {"transcendental functions", "exp sin cos tan sqrt", "",
     "give the result a variable and state bounds on it; a proof then carries over, but a counterexample may "
     "not"},
}};

/// The theory that catabs lacks and that has this sort or function; null if there is none.
const ForeignTheory* foreign_theory(std::string_view name) {
  for (const ForeignTheory& theory : kForeignTheories) {
    const auto begins = [&](std::string_view prefix) { return name.starts_with(prefix); };
    if (words_of(theory.words).contains(name) || std::ranges::any_of(words_of(theory.prefixes), begins))
      return &theory;
  }
  return nullptr;
}

}  // namespace

void SmtLibSource::fail(const SExpr& at, std::string message, std::string hint) const {
  throw InputError(place(at), std::move(message), std::move(hint));
}

void SmtLibSource::expect(bool well_formed, const SExpr& at, const char* form) const {
  if (!well_formed) fail(at, std::string("expected ") + form);
}

const std::string& SmtLibSource::name(const SExpr& at) const {
  expect(at.is_symbol(), at, "a name");
  return at.text;
}

void SmtLibSource::fail_unknown(const SExpr& name, const char* kind) {
  const std::string message = fmt::format("unknown {} {}", kind, mention(name.text));
  if (!excused_.insert(name.text).second) throw FollowUpError(place(name), message);
  if (const ForeignTheory* theory = foreign_theory(name.text)) fail_theory(name, std::string(theory->name));
  if (name.is_word("lambda"))
    fail(name, "'lambda' is not supported",
         "name the array by a variable, and state its cells with 'forall'");
  fail(name, message, "declare or bind it before its first use");
}

void SmtLibSource::fail_theory(const SExpr& at, const std::string& theory) {
  const std::string message =
      fmt::format("{} belongs to the theory of {}, which is not supported", mention(at.text), theory);
  if (!refused_theories_.insert(theory).second) throw FollowUpError(place(at), message);
  fail(at, message, std::string(std::ranges::find(kForeignTheories, theory, &ForeignTheory::name)->advice));
}

void SmtLibSource::excuse_names_in(const SExpr& command) {
  if (command.is_symbol()) excused_.insert(command.text);
  for (const SExpr& item : command.items) excuse_names_in(item);
}

}  // namespace catabs
