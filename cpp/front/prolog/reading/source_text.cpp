#include "front/prolog/reading/source_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <utility>

#include "support/characters.h"
#include "support/diagnostic.h"
#include "support/limits.h"

namespace catabs {
namespace {

bool is_space(char byte) { return std::isspace(static_cast<unsigned char>(byte)) != 0; }
bool is_word(char byte) {
  const auto code = static_cast<unsigned char>(byte);
  return std::isalnum(code) != 0 || byte == '_' || code >= 0x80U;
}

std::size_t after(std::string_view text, std::string_view end, std::size_t from) {
  const std::size_t found = text.find(end, from);
  return found == std::string_view::npos ? text.size() : found + end.size();
}

/// `at` itself unless a comment starts there.
std::size_t after_comment(std::string_view text, std::size_t at) {
  if (text[at] == '%') return after(text, "\n", at);
  return text.substr(at, 2) == "/*" ? after(text, "*/", at + 2) : at;
}

/// A numeric escape such as \x41\ may end in a backslash of its own.
std::size_t after_escape(std::string_view text, std::size_t backslash) {
  std::size_t at = backslash + 1;
  if (at >= text.size() || (text[at] != 'x' && !is_digit(text[at]))) return at + 1;
  for (++at; at < text.size() && std::isxdigit(static_cast<unsigned char>(text[at])) != 0;) ++at;
  return at < text.size() && text[at] == '\\' ? at + 1 : at;
}

std::size_t after_token(std::string_view text, std::size_t start) {
  const char first = text[start];
  std::size_t at = start + 1;
  if (first == '\'' || first == '"' || first == '`') {
    while (at < text.size() && text[at] != first) at = text[at] == '\\' ? after_escape(text, at) : at + 1;
    return at + 1;
  }
  if (text.substr(start, 3) == "0'\\") return after_escape(text, start + 2);
  if (text.substr(start, 2) == "0'") return start + (text.substr(start, 4) == "0'''" ? 4 : 3);
  if (!is_word(first)) return at;
  while (at < text.size() && is_word(text[at])) ++at;
  const bool is_radix = is_digit(first) && at + 1 < text.size() && text[at] == '\'' && is_word(text[at + 1]);
  return is_radix ? at + 1 : at;
}

}  // namespace

std::string_view leading_word(std::string_view text) {
  return text.substr(0, std::find_if_not(text.begin(), text.end(), is_word) - text.begin());
}

SourceText::SourceText(std::shared_ptr<const SourceFile> file) : file_(std::move(file)) {
  const std::string& text = file_->text;
  const bool is_ascii = std::none_of(text.begin(), text.end(), is_continuation);
  std::uint32_t characters = 0;
  for (std::uint32_t byte = 0; byte < text.size(); ++byte) {
    if (is_continuation(text[byte])) continue;
    ++characters;
    if (!is_ascii) character_starts_.push_back(byte);
    if (text[byte] == '\n') line_starts_.push_back(characters);
  }
}

std::size_t SourceText::byte_at(std::size_t character) const {
  if (character_starts_.empty()) return std::min(character, file_->text.size());
  return character < character_starts_.size() ? character_starts_[character] : file_->text.size();
}

std::size_t SourceText::character_at(std::size_t byte) const {
  if (character_starts_.empty()) return byte;
  return std::lower_bound(character_starts_.begin(), character_starts_.end(), byte) -
         character_starts_.begin();
}

Place SourceText::place(std::size_t from, std::size_t to) const {
  const auto next_line = std::upper_bound(line_starts_.begin(), line_starts_.end(), from);
  return {file_, static_cast<int>(next_line - line_starts_.begin()),
          static_cast<int>(from - next_line[-1] + 1), static_cast<int>(to > from ? to - from : 1)};
}

std::string_view SourceText::slice(std::size_t from, std::size_t to) const {
  const std::size_t first = byte_at(from);
  return std::string_view(file_->text).substr(first, byte_at(std::max(from, to)) - first);
}

std::size_t SourceText::skip_layout(std::size_t from) const {
  const std::string_view text = file_->text;
  std::size_t at = byte_at(from);
  while (at < text.size()) {
    const std::size_t next = is_space(text[at]) ? at + 1 : after_comment(text, at);
    const bool unclosed = text.substr(at, 2) == "/*" && !text.substr(at, next - at).ends_with("*/");
    if (next == at || unclosed) break;
    at = next;
  }
  return character_at(at);
}

Word SourceText::directive_at(std::size_t from) const {
  if (slice(from, from + 2) != ":-") return {};
  const std::size_t start = skip_layout(from + 2);
  return {std::string(leading_word(slice(start, SIZE_MAX))), start};
}

void SourceText::check_limits() const {
  const std::string_view text = file_->text;
  if (text.size() <= limits::kNestingDepth) return;
  std::size_t depth = 0;
  std::size_t statement_bytes = 0;
  for (std::size_t at = 0; at < text.size();) {
    const char next = text[at];
    if (next == '(' || next == '[' || next == '{') ++depth;
    if ((next == ')' || next == ']' || next == '}') && depth > 0) --depth;
    if (depth > limits::kNestingDepth) refuse_nesting(place(character_at(at), 0));
    const std::size_t end = after_comment(text, at);
    if (end != at) {
      at = end;
      continue;
    }
    const std::size_t start = std::exchange(at, after_token(text, at));
    if (!is_space(next)) statement_bytes += at - start;
    if (statement_bytes > limits::kStatementBytes) {
      throw InputError(place(character_at(start), 0),
                       fmt::format("this statement is longer than {} MB", limits::kStatementBytes >> 20));
    }
    if (next == '.' && at < text.size() && (is_space(text[at]) || text[at] == '%')) statement_bytes = 0;
  }
}

void refuse_nesting(const Place& place) {
  throw InputError(place, fmt::format("terms are nested more than {} deep", limits::kNestingDepth),
                   "each element of a list and each goal of a body counts as one level");
}

}  // namespace catabs
