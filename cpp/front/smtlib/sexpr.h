#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/place.h"

namespace catabs {

/// An S-expression of SMT-LIB, with where it starts in its file.
struct SExpr {
  enum class Kind : std::uint8_t { List, Symbol, Keyword, Numeral, Decimal, Bits, String };

  Kind kind = Kind::List;
  bool quoted = false;  ///< A symbol written between bars, which is never a reserved word.
  int line = 0;
  int column = 0;
  int length = 1;
  std::string text;  ///< Without bars or quotes; a keyword keeps its colon.
  std::vector<SExpr> items;

  bool is_list() const { return kind == Kind::List; }
  bool is_symbol() const { return kind == Kind::Symbol; }
  /// Whether it is `word`, written without bars.
  bool is_word(std::string_view word) const { return is_symbol() && !quoted && text == word; }
  /// Whether it is a list whose first item is `word`.
  bool starts_with(std::string_view word) const { return !items.empty() && items.front().is_word(word); }

  std::size_t size() const { return items.size(); }
  const SExpr& operator[](std::size_t index) const { return items.at(index); }
  Place place_in(std::shared_ptr<const SourceFile> file) const {
    return {std::move(file), line, column, length};
  }
};

/// Reads one S-expression at a time, and never looks past the bracket that ends it.
class SExprReader {
 public:
  /// The next piece of a stream; empty at its end.
  using Supply = std::function<std::string()>;

  /// Reads the text of `file`, and then what `supply` gives.
  explicit SExprReader(std::shared_ptr<const SourceFile> file, Supply supply = {})
      : file_(std::move(file)), supply_(std::move(supply)), text_(file_->text) {}
  SExprReader(const SExprReader&) = delete;
  SExprReader& operator=(const SExprReader&) = delete;

  /// Nothing at the end. After an InputError it goes on behind the faulty expression, but not after a
  /// LimitError.
  std::optional<SExpr> next();

 private:
  bool has(std::size_t bytes = 1) { return offset_ + bytes <= text_.size() || refill(bytes); }
  bool refill(std::size_t bytes);
  char peek() { return has() ? text_[offset_] : '\0'; }
  char take();
  bool at_no_break_space();
  bool skip_layout();
  void read_delimited(SExpr& token);
  void read_token(SExpr& token);
  [[noreturn]] void fail(const SExpr& at, std::string message, std::string hint = {}) const;
  [[noreturn]] void fail_unclosed(const SExpr& list) const;

  std::shared_ptr<const SourceFile> file_;
  Supply supply_;
  std::string buffer_;
  std::string_view text_;
  std::size_t offset_ = 0;
  std::size_t supplied_ = 0;  ///< Bytes, since the last expression.
  int line_ = 1;
  int column_ = 1;
};

/// All the S-expressions of a file. Throws InputError, also past limits::kNestingDepth.
std::vector<SExpr> parse_sexprs(const std::shared_ptr<const SourceFile>& file);
/// The same for text that is no file, such as the reply of a solver.
std::vector<SExpr> parse_sexprs(std::string text);

/// Whether SMT-LIB needs no bars around these characters.
bool is_simple_symbol(std::string_view text);

}  // namespace catabs
