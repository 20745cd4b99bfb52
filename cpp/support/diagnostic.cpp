#include "support/diagnostic.h"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>

#include "support/characters.h"

namespace catabs {
namespace {

/// A long line is cut to this many characters on either side of the caret.
constexpr std::size_t kContext = 90;

std::string_view line_of(std::string_view text, int line) {
  for (int skipped = 1; skipped < line; ++skipped) {
    const std::size_t end = text.find('\n');
    if (end == std::string_view::npos) return {};
    text.remove_prefix(end + 1);
  }
  return text.substr(0, text.find('\n'));
}

/// Control characters of the input must not reach the terminal.
char printable(char byte) { return is_control(byte) && byte != '\t' && byte != '\n' ? '?' : byte; }

std::string excerpt(const Place& place) {
  if (!place.file || place.line <= 0) return "";
  const std::string_view line = line_of(place.file->text, place.line);
  if (line.empty()) return "";
  const auto column = static_cast<std::size_t>(std::max(place.column, 1));
  const auto length = static_cast<std::size_t>(std::max(place.length, 1));
  const std::size_t first = column > kContext ? column - kContext : 1;
  std::string shown = first > 1 ? "..." : "";
  std::string marks(shown.size(), ' ');
  std::size_t at = 0;
  for (const char byte : line) {
    if (!is_continuation(byte)) ++at;
    if (at < first) continue;
    if (at > column + kContext) {
      shown += "...";
      break;
    }
    shown += byte;
    if (is_continuation(byte)) continue;
    if (at < column) marks += byte == '\t' ? '\t' : ' ';
    if (at >= column && at < column + length) marks += at == column ? '^' : '~';
  }
  if (at < column) marks += '^';
  return fmt::format("{:>5} | {}\n{:>5} | {}\n", place.line, shown, "", marks);
}

}  // namespace

std::string render(const Diagnostic& diagnostic) {
  const std::string place = to_string(diagnostic.place);
  std::string text =
      fmt::format("{}{}{}: {}\n", place, place.empty() ? "" : ": ",
                  diagnostic.severity == Severity::Error ? "error" : "warning", diagnostic.message);
  text += excerpt(diagnostic.place);
  if (!diagnostic.hint.empty()) text += fmt::format("  hint: {}\n", diagnostic.hint);
  std::transform(text.begin(), text.end(), text.begin(), printable);
  return text;
}

InputError::InputError(std::vector<Diagnostic> diagnostics)
    : std::runtime_error(render(diagnostics)), diagnostics_(std::move(diagnostics)) {}

InputError::InputError(Place place, std::string message, std::string hint)
    : InputError({Diagnostic{Severity::Error, std::move(place), std::move(message), std::move(hint)}}) {}

std::string render(const std::vector<Diagnostic>& diagnostics) {
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics) text += render(diagnostic);
  return text;
}

}  // namespace catabs
