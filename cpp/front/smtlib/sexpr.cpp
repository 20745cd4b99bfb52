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

SExpr::Kind classify(std::string_view word) {
  if (word.front() == ':') return SExpr::Kind::Keyword;
  if (word.starts_with("#x") || word.starts_with("#b")) return SExpr::Kind::Bits;
  if (all_digits(word)) return SExpr::Kind::Numeral;
  const std::size_t point = word.find('.');
  if (point != std::string_view::npos && all_digits(word.substr(0, point)) &&
      all_digits(word.substr(point + 1)))
    return SExpr::Kind::Decimal;
  return SExpr::Kind::Symbol;
}

bool ends_word(char byte) {
  return is_control(byte) || byte == ' ' || byte == '(' || byte == ')' || byte == ';' || byte == '|' ||
         byte == '"';
}

}  // namespace

std::optional<SExpr> SExprReader::next() {
  std::vector<SExpr> open;
  std::optional<InputError> stray;
  supplied_ = 0;
  while (skip_layout()) {
    poll_interrupt();
    SExpr item{.line = line_, .column = column_};
    if (peek() == '(') {
      if (open.size() >= limits::kNestingDepth) {
        throw LimitError(item.place_in(file_), fmt::format("brackets are nested deeper than the limit of {}",
                                                           limits::kNestingDepth));
      }
      take();
      open.push_back(std::move(item));
      continue;
    }
    if (peek() == ')') {
      take();
      if (open.empty()) fail(item, "this ')' closes nothing");
      item = std::move(open.back());
      open.pop_back();
    } else if (is_control(peek())) {
      const int code = static_cast<unsigned char>(take());
      if (!stray)
        stray.emplace(item.place_in(file_), fmt::format("unexpected control character (code {})", code));
    } else {
      read_token(item);
    }
    if (item.line == line_) item.length = column_ - item.column;
    if (open.empty() && !stray) return item;
    if (open.empty()) break;
    open.back().items.push_back(std::move(item));
  }
  if (stray) throw InputError(stray->diagnostics());
  if (!open.empty()) fail_unclosed(open.front());
  return std::nullopt;
}

bool SExprReader::refill(std::size_t bytes) {
  while (supply_ && offset_ + bytes > text_.size()) {
    const std::string piece = supply_();
    if (piece.empty()) supply_ = nullptr;
    supplied_ += piece.size();
    if (supplied_ > limits::kFileBytes) {
      throw LimitError({file_, line_, column_},
                       fmt::format("this command is longer than the limit of {} bytes", limits::kFileBytes));
    }
    buffer_ = std::string(text_.substr(offset_)) + piece;
    text_ = buffer_;
    offset_ = 0;
  }
  return offset_ + bytes <= text_.size();
}

char SExprReader::take() {
  const char byte = text_[offset_++];
  if (byte == '\n') {
    ++line_;
    column_ = 1;
  } else if (!is_continuation(byte)) {
    ++column_;
  }
  return byte;
}

bool SExprReader::at_no_break_space() { return peek() == '\xC2' && has(2) && text_[offset_ + 1] == '\xA0'; }

/// Whether anything follows.
bool SExprReader::skip_layout() {
  while (has()) {
    if (peek() == ';') {
      while (has() && peek() != '\n' && peek() != '\r') take();
    } else if (at_no_break_space()) {
      take();
      take();
    } else if (is_blank(peek())) {
      take();
    } else {
      return true;
    }
  }
  return false;
}

void SExprReader::read_delimited(SExpr& token) {
  const char delimiter = take();
  token.quoted = delimiter == '|';
  token.kind = token.quoted ? SExpr::Kind::Symbol : SExpr::Kind::String;
  while (true) {
    if (!has()) fail(token, fmt::format("this '{}' is never closed", delimiter));
    const char byte = take();
    if (byte == delimiter) {
      if (token.quoted || peek() != '"') return;
      take();
    }
    token.text += byte;
  }
}

void SExprReader::read_token(SExpr& token) {
  if (peek() == '|' || peek() == '"') return read_delimited(token);
  while (!ends_word(peek()) && !at_no_break_space()) token.text += take();
  token.kind = classify(token.text);
}

void SExprReader::fail(const SExpr& at, std::string message, std::string hint) const {
  throw InputError(at.place_in(file_), std::move(message), std::move(hint));
}

/// The commands after a missing bracket end up inside the command that lacks it.
void SExprReader::fail_unclosed(const SExpr& list) const {
  for (const SExpr& item : list.items) {
    if (is_command(item))
      fail(list, "this '(' is never closed", fmt::format("a ')' is missing before line {}", item.line));
  }
  fail(list, "this '(' is never closed");
}

std::vector<SExpr> parse_sexprs(const std::shared_ptr<const SourceFile>& file) {
  std::vector<SExpr> all;
  SExprReader reader(file);
  while (std::optional<SExpr> next = reader.next()) all.push_back(std::move(*next));
  return all;
}

std::vector<SExpr> parse_sexprs(std::string text) {
  return parse_sexprs(std::make_shared<SourceFile>(SourceFile{{}, std::move(text)}));
}

bool is_simple_symbol(std::string_view text) {
  return !text.empty() && !is_digit(text.front()) &&
         std::all_of(text.begin(), text.end(), is_symbol_character);
}

}  // namespace catabs
