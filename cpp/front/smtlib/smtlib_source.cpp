#include "front/smtlib/smtlib_source.h"

#include <fmt/core.h>

#include "support/characters.h"
#include "support/words.h"

namespace catabs {
namespace {

/// The theory that catabs lacks and that has this sort or function; null if there is none.
const char* foreign_theory(std::string_view name) {
  static const auto bits = words_of("BitVec concat extract zero_extend sign_extend int2bv nat2bv");
  static const auto floats = words_of("FloatingPoint Float16 Float32 Float64 Float128 RoundingMode fp to_fp");
  static const auto curves = words_of("^ exp sin cos tan sqrt");
  if (bits.contains(name) || name.starts_with("bv")) return "bit vectors";
  if (floats.contains(name) || name.starts_with("fp.")) return "floating-point numbers";
  if (name == "String" || name == "RegLan" || name.starts_with("str.") || name.starts_with("re."))
    return "strings";
  if (name == "Seq" || name.starts_with("seq.")) return "sequences";
  if (name == "Set" || name.starts_with("set.")) return "sets";
  return curves.contains(name) ? "powers and transcendental functions" : nullptr;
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
  if (const char* theory = foreign_theory(name.text)) fail_theory(name, theory);
  fail(name, message, "declare or bind it before its first use");
}

void SmtLibSource::fail_theory(const SExpr& at, const std::string& theory) {
  const std::string message =
      fmt::format("{} belongs to the theory of {}, which is not supported", mention(at.text), theory);
  if (!refused_theories_.insert(theory).second) throw FollowUpError(place(at), message);
  fail(at, message, "catabs supports Bool, Int, Real, arrays and datatypes");
}

void SmtLibSource::excuse_names_in(const SExpr& command) {
  if (command.is_symbol()) excused_.insert(command.text);
  for (const SExpr& item : command.items) excuse_names_in(item);
}

}  // namespace catabs
