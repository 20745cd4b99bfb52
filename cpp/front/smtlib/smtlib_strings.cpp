#include "front/smtlib/smtlib_strings.h"

#include <fmt/core.h>

#include <optional>

#include "chc/build.h"
#include "support/characters.h"

namespace catabs {
namespace {

/// The character of an escape at `offset`, which is moved past it. What is no escape stands for itself.
std::optional<char32_t> escaped_character(std::string_view text, std::size_t& offset) {
  constexpr std::size_t kLongest = 9;
  const std::string_view rest = text.substr(offset, kLongest);
  if (!rest.starts_with("\\u")) return {};
  const bool braced = rest.starts_with("\\u{");
  const std::size_t end = braced ? rest.find('}') : 6;
  if (end > rest.size()) return {};
  const std::string digits(braced ? rest.substr(3, end - 3) : rest.substr(2, 4));
  if (digits.empty() || digits.find_first_not_of("0123456789abcdefABCDEF") != std::string::npos) return {};
  const auto character = static_cast<char32_t>(std::stoul(digits, nullptr, 16));
  if (character > 0x2FFFF) return {};
  offset += braced ? end + 1 : end;
  return character;
}

}  // namespace

Term read_string_literal(const SmtLibSource& source, const SExpr& literal, WideCharacters& seen) {
  std::string text;
  for (std::size_t offset = 0; offset < literal.text.size();) {
    const std::optional<char32_t> escaped = escaped_character(literal.text, offset);
    const char32_t character = escaped ? *escaped : next_character(literal.text, offset);
    if (character > 0x7F) (escaped ? seen.as_escapes : seen.as_they_are) = true;
    append_utf8(text, character);
  }
  // Solvers disagree on which of them are equal: Z3 takes the bytes of a character that is not escaped.
  if (seen.as_escapes && seen.as_they_are) {
    source.fail(literal, "characters beyond ASCII are written both as they are and as escapes",
                "write them all as \\u{...}");
  }
  if (!is_string_value(text))
    source.fail(literal, "this string holds a surrogate, or a character past U+2FFFF");
  return string_value(text);
}

std::string smtlib_string(const std::string& text) {
  std::string literal = "\"";
  for (std::size_t offset = 0; offset < text.size();) {
    const char32_t character = next_character(text, offset);
    if (character < ' ' || character > '~' || character == '\\' || character == '"') {
      literal += fmt::format("\\u{{{:x}}}", static_cast<unsigned>(character));
    } else {
      literal += static_cast<char>(character);
    }
  }
  return literal + '"';
}

}  // namespace catabs
