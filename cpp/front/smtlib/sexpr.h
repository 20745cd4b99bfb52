#pragma once

#include <cstdint>
#include <memory>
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

/// All the S-expressions of a file. Throws InputError, also past limits::kNestingDepth.
std::vector<SExpr> parse_sexprs(const std::shared_ptr<const SourceFile>& file);
/// The same for text that is no file, such as the reply of a solver.
std::vector<SExpr> parse_sexprs(std::string text);

/// Whether SMT-LIB needs no bars around these characters.
bool is_simple_symbol(std::string_view text);

}  // namespace catabs
