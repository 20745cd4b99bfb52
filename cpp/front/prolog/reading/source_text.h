#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "support/place.h"

namespace catabs {

struct Word {
  std::string text;
  std::size_t from = 0;
};

/// The letters, digits and underscores that the text starts with.
std::string_view leading_word(std::string_view text);

/// A file whose parts are found by their offsets in characters, as SWI-Prolog reports them.
class SourceText {
 public:
  explicit SourceText(std::shared_ptr<const SourceFile> file);

  Place place(std::size_t from, std::size_t to) const;
  std::string_view slice(std::size_t from, std::size_t to) const;
  /// The offset of the first character at or after `from` that is not white space or in a comment.
  std::size_t skip_layout(std::size_t from) const;
  /// The name that follows if a statement starts with `:- name` at `from`; else an empty word.
  Word directive_at(std::size_t from) const;

  /// Throws InputError for a statement that is too long or too deeply bracketed. That has to be known before
  /// SWI-Prolog reads it, which would recurse on the brackets.
  void check_limits() const;

 private:
  std::size_t byte_at(std::size_t character) const;
  std::size_t character_at(std::size_t byte) const;

  std::shared_ptr<const SourceFile> file_;
  std::vector<std::uint32_t> line_starts_{0};
  std::vector<std::uint32_t> character_starts_;  ///< In bytes; empty if the text is ASCII.
};

[[noreturn]] void refuse_nesting(const Place& place);

}  // namespace catabs
