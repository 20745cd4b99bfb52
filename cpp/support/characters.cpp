#include "support/characters.h"

#include <array>

namespace catabs {

char32_t next_character(std::string_view text, std::size_t& offset) {
  const auto lead = static_cast<unsigned char>(text[offset++]);
  if (lead < 0xC2 || lead > 0xF4) return lead;
  const std::size_t rest = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
  if (offset + rest > text.size()) return lead;
  char32_t character = lead & (0x3FU >> rest);
  for (const char byte : text.substr(offset, rest)) {
    if (!is_continuation(byte)) return lead;
    character = character << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  constexpr std::array<char32_t, 3> kSmallest{0x80, 0x800, 0x10000};
  const bool surrogate = character >= 0xD800 && character <= 0xDFFF;
  if (character < kSmallest[rest - 1] || character > 0x10FFFF || surrogate) return lead;
  offset += rest;
  return character;
}

void append_utf8(std::string& text, char32_t character) {
  if (character < 0x80) {
    text += static_cast<char>(character);
    return;
  }
  unsigned rest = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  text += static_cast<char>((0xFF80U >> rest) | (character >> (6 * rest)));
  while (rest-- > 0) text += static_cast<char>(0x80U | ((character >> (6 * rest)) & 0x3FU));
}

std::string mention(std::string_view name) {
  constexpr std::size_t kLongest = 80;
  std::string text = "'";
  for (const char byte : name) {
    if (text.size() > kLongest && !is_continuation(byte)) return text + "...'";
    text += is_control(byte) ? ' ' : byte;
  }
  return text + "'";
}

}  // namespace catabs
