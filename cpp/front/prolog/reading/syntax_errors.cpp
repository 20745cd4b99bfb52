#include "front/prolog/reading/syntax_errors.h"

#include <algorithm>

#include "front/prolog/meaning/outline.h"

namespace catabs {
namespace {

void record_words(std::string_view text, syntax::Source& source) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\'') source.unread_words.emplace(text.substr(at + 1, text.find('\'', at + 1) - at - 1));
    const std::string_view word = leading_word(text.substr(at));
    if (word.empty()) continue;
    source.unread_words.emplace(word);
    at += word.size() - 1;
  }
}

/// `:- prd p(int).` and `pred p(int).` are no terms, but that is not what the user needs to hear.
std::optional<Diagnostic> mistyped_directive(const SyntaxError& error, const SourceText& text) {
  const auto [name, from] = text.directive_at(error.statement);
  if (!name.empty() && !syntax::is_prolog_directive(name) && !syntax::is_directive(name)) {
    return syntax::unknown_directive(name, text.place(from, from + name.size()));
  }
  const std::string first(leading_word(text.slice(error.statement, error.end)));
  const std::size_t end = error.statement + first.size();
  if (!syntax::is_directive(first) || error.at > text.skip_layout(end)) return {};
  return Diagnostic{Severity::Error, text.place(error.statement, end), "a directive starts with :-",
                    "write  :- " + first + " ..."};
}

Diagnostic explain(const SyntaxError& error, const SourceText& text) {
  std::string kind = error.kind;
  std::size_t at = error.at;
  std::string message;
  std::string hint;
  const std::string_view statement = text.slice(error.statement, error.end);
  const auto unclosed = std::count(statement.begin(), statement.end(), '(') -
                        std::count(statement.begin(), statement.end(), ')');
  if (kind == "end_of_file") {
    at = error.statement;
    message = "this statement has no full stop at its end";
  } else if (kind.starts_with("end_of_file_in_")) {
    at = error.statement;
    message = kind.ends_with("comment") ? "a comment is never closed" : "a quotation is never closed";
  } else if (kind == "operator_expected") {
    at = text.skip_layout(at);
    message = "an operator, a comma or a full stop is missing before this";
    if (text.slice(at, at + 2) == "!=") hint = "write =\\= for \"differs from\"";
    if (text.place(at, at).column == 1) hint = "does the statement above end in a full stop?";
  } else if (kind == "operator_clash") {
    message = "these operators cannot be chained";
    hint = "add brackets; write A < B < C as A < B, B < C";
  } else if (kind == "operator_balance" || kind == "end_of_clause" || kind == "cannot_start_term" ||
             kind == "quoted_punctuation") {
    message = "a term or a bracket is missing or out of place here";
  } else {
    std::replace(kind.begin(), kind.end(), '_', ' ');
    message = kind;
  }
  if (hint.empty() && unclosed != 0 && !kind.starts_with("end_of_file_in_")) {
    hint = unclosed > 0 ? "a ( in this statement is not closed" : "a ) in this statement closes nothing";
  }
  return {Severity::Error, text.place(at, at), "syntax error: " + message, hint};
}

}  // namespace

void record_syntax_error(const SyntaxError& error, const SourceText& text, syntax::Source& source) {
  record_words(text.slice(error.statement, error.end), source);
  if (text.slice(error.statement, error.end).find("include") != std::string_view::npos)
    source.lacks_a_file = true;
  std::optional<Diagnostic> directive = mistyped_directive(error, text);
  source.diagnostics.push_back(directive ? std::move(*directive) : explain(error, text));
}

}  // namespace catabs
