#include "front/smtlib/sexpr.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/characters.h"
#include "support/diagnostic.h"
#include "support/interrupt.h"
#include "support/limits.h"

namespace catabs {
namespace {

bool is_symbol_character(char byte) {
  return is_alphanumeric(byte) || std::string_view("~!@$%^&*_-+=<>.?/").find(byte) != std::string_view::npos;
}

bool is_blank(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

bool is_command(const SExpr& list) {
  return list.starts_with("assert") || list.starts_with("declare-fun") || list.starts_with("check-sat") ||
         list.starts_with("declare-datatypes");
}

class Parser {
 public:
  explicit Parser(std::shared_ptr<const SourceFile> file) : file_(std::move(file)), text_(file_->text) {}

  std::vector<SExpr> parse() {
    std::vector<SExpr> open(1);
    for (skip_layout(); offset_ < text_.size(); skip_layout()) {
      poll_interrupt();
      SExpr next;
      next.line = line_;
      next.column = column_;
      if (peek() == '(') {
        if (open.size() > limits::kNestingDepth)
          fail(next, fmt::format("brackets are nested deeper than the limit of {}", limits::kNestingDepth));
        advance();
        open.push_back(std::move(next));
        continue;
      }
      if (peek() == ')') {
        if (open.size() == 1) fail(next, "this ')' closes nothing");
        advance();
        next = std::move(open.back());
        open.pop_back();
      } else {
        read_token(next);
      }
      if (next.line == line_) next.length = column_ - next.column;
      open.back().items.push_back(std::move(next));
    }
    if (open.size() > 1) fail_unclosed(open);
    return std::move(open.front().items);
  }

 private:
  [[noreturn]] void fail(const SExpr& at, std::string message, std::string hint = {}) const {
    throw InputError(at.place_in(file_), std::move(message), std::move(hint));
  }

  /// The commands after a missing bracket end up inside the command that lacks it.
  [[noreturn]] void fail_unclosed(const std::vector<SExpr>& open) const {
    for (const SExpr& item : open[1].items) {
      if (is_command(item))
        fail(open[1], "this '(' is never closed", fmt::format("a ')' is missing before line {}", item.line));
    }
    fail(open[1], "this '(' is never closed");
  }

  char peek() const { return offset_ < text_.size() ? text_[offset_] : '\0'; }

  void advance() {
    const char byte = text_[offset_++];
    if (byte == '\n') {
      ++line_;
      column_ = 1;
    } else if (!is_continuation(byte)) {
      ++column_;
    }
  }

  bool at_no_break_space() const { return text_.substr(offset_, 2) == "\xC2\xA0"; }

  void skip_layout() {
    while (offset_ < text_.size()) {
      if (peek() == ';') {
        while (offset_ < text_.size() && peek() != '\n') advance();
      } else if (at_no_break_space()) {
        advance();
        advance();
      } else if (is_blank(peek())) {
        advance();
      } else {
        return;
      }
    }
  }

  void read_delimited(SExpr& token, char delimiter) {
    advance();
    while (true) {
      if (offset_ == text_.size()) fail(token, fmt::format("this '{}' is never closed", delimiter));
      const char byte = peek();
      advance();
      if (byte == delimiter) {
        if (delimiter != '"' || peek() != '"') return;
        advance();
      }
      token.text += byte;
    }
  }

  void read_token(SExpr& token) {
    if (peek() == '|' || peek() == '"') {
      token.quoted = peek() == '|';
      token.kind = token.quoted ? SExpr::Kind::Symbol : SExpr::Kind::String;
      read_delimited(token, peek());
      return;
    }
    const std::size_t start = offset_;
    while (!is_control(peek()) && std::string_view(" ();|\"").find(peek()) == std::string_view::npos &&
           !at_no_break_space())
      advance();
    if (offset_ == start) fail(token, fmt::format("unexpected control character (code {})", int{peek()}));
    token.text = text_.substr(start, offset_ - start);
    token.kind = classify(token.text);
  }

  static SExpr::Kind classify(std::string_view word) {
    if (word.front() == ':') return SExpr::Kind::Keyword;
    if (word.starts_with("#x") || word.starts_with("#b")) return SExpr::Kind::Bits;
    if (all_digits(word)) return SExpr::Kind::Numeral;
    const std::size_t point = word.find('.');
    if (point != std::string_view::npos && all_digits(word.substr(0, point)) &&
        all_digits(word.substr(point + 1)))
      return SExpr::Kind::Decimal;
    return SExpr::Kind::Symbol;
  }

  std::shared_ptr<const SourceFile> file_;
  std::string_view text_;
  std::size_t offset_ = 0;
  int line_ = 1;
  int column_ = 1;
};

}  // namespace

std::vector<SExpr> parse_sexprs(const std::shared_ptr<const SourceFile>& file) {
  return Parser(file).parse();
}

std::vector<SExpr> parse_sexprs(std::string text) {
  return parse_sexprs(std::make_shared<SourceFile>(SourceFile{{}, std::move(text)}));
}

bool is_simple_symbol(std::string_view text) {
  return !text.empty() && !is_digit(text.front()) &&
         std::all_of(text.begin(), text.end(), is_symbol_character);
}

}  // namespace catabs
