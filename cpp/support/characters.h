#pragma once

#include <string>
#include <string_view>

namespace catabs {

/// Whether the byte continues a character.
inline bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }
inline bool is_control(char byte) { return static_cast<unsigned char>(byte) < 0x20U || byte == 0x7F; }
inline bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
inline bool is_lower(char byte) { return byte >= 'a' && byte <= 'z'; }
inline bool is_upper(char byte) { return byte >= 'A' && byte <= 'Z'; }
inline bool is_alphanumeric(char byte) { return is_digit(byte) || is_lower(byte) || is_upper(byte); }

inline bool all_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

/// The character at `offset`, which is moved past it. A byte that starts no valid sequence is Latin-1.
char32_t next_character(std::string_view text, std::size_t& offset);
void append_utf8(std::string& text, char32_t character);

/// A name of the user's between single quotes, on one line and cut off when long, for a message.
std::string mention(std::string_view name);

}  // namespace catabs
