#include "front/common/text_decoding.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "support/characters.h"
#include "support/diagnostic.h"
#include "support/limits.h"

namespace catabs {
namespace {

constexpr char32_t kByteOrderMark = 0xFEFF;
constexpr char32_t kReplacement = 0xFFFD;
constexpr char32_t kDosEndOfFile = 0x1A;

struct Encoding {
  std::size_t width = 1;
  bool big_endian = false;

  char32_t unit(std::string_view bytes, std::size_t offset) const {
    char32_t value = 0;
    for (std::size_t i = 0; i < width; ++i)
      value = value << 8U | static_cast<unsigned char>(bytes[offset + (big_endian ? i : width - 1 - i)]);
    return value;
  }

  char32_t next(std::string_view bytes, std::size_t& offset) const {
    if (width == 1) return next_character(bytes, offset);
    const char32_t first = unit(bytes, offset);
    offset += width;
    if (first < 0xD800 || first > 0xDFFF) return first <= 0x10FFFF ? first : kReplacement;
    if (first >= 0xDC00 || offset + width > bytes.size()) return kReplacement;
    const char32_t second = unit(bytes, offset);
    if (second < 0xDC00 || second > 0xDFFF) return kReplacement;
    offset += width;
    return 0x10000 + ((first - 0xD800) << 10U) + (second - 0xDC00);
  }
};

/// Every format starts with an ASCII character, so the first unit tells a wide encoding even without a mark.
Encoding detect_encoding(std::string_view bytes) {
  constexpr std::array<Encoding, 4> kWide{{{4, false}, {4, true}, {2, false}, {2, true}}};
  for (const Encoding& encoding : kWide) {
    if (bytes.size() < encoding.width) continue;
    const char32_t first = encoding.unit(bytes, 0);
    if (first == kByteOrderMark || (first > 0 && first < 0x100)) return encoding;
  }
  return {};
}

[[noreturn]] void refuse(const std::string& name, std::string message, std::string hint) {
  throw InputError(Place{std::make_shared<SourceFile>(SourceFile{name, {}})}, std::move(message),
                   std::move(hint));
}

}  // namespace

std::shared_ptr<const SourceFile> decode_text(const std::string& name, const std::string& bytes) {
  if (bytes.size() > limits::kFileBytes)
    refuse(name, fmt::format("the file is larger than the limit of {} MB", limits::kFileBytes >> 20U), {});

  const Encoding encoding = detect_encoding(bytes);
  std::string text;
  text.reserve(bytes.size() / encoding.width);
  char32_t previous = 0;
  std::size_t offset = 0;
  while (offset + encoding.width <= bytes.size()) {
    const char32_t character = encoding.next(bytes, offset);
    if (character == 0) {
      refuse(name,
             fmt::format("this is not a text file: line {} holds a zero byte",
                         std::count(text.begin(), text.end(), '\n') + 1),
             "catabs reads Prolog, SMT-LIB and JSON; unpack a compressed file first");
    }
    // Joining files leaves their marks at the start of lines.
    const bool is_mark = character == kByteOrderMark && (text.empty() || text.back() == '\n');
    const bool skipped = is_mark || (character == '\n' && previous == '\r') ||
                         (character == kDosEndOfFile && offset == bytes.size());
    if (!skipped) append_utf8(text, character == '\r' ? '\n' : character);
    previous = character;
  }
  // A shell's `echo >>` leaves a one-byte line end after wide text.
  if (bytes.find_first_not_of("\r\n", offset) != std::string::npos)
    refuse(name, fmt::format("the file ends in the middle of a UTF-{} character", 8 * encoding.width),
           "it may have been cut off");
  return std::make_shared<SourceFile>(SourceFile{name, std::move(text)});
}

}  // namespace catabs
