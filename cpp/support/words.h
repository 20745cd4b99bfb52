#pragma once

#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

namespace catabs {

/// The words of a literal, which are separated by single spaces.
inline std::unordered_set<std::string_view> words_of(std::string_view text) {
  std::unordered_set<std::string_view> words;
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find(' '));
    words.insert(word);
    text.remove_prefix(word.size() < text.size() ? word.size() + 1 : word.size());
  }
  return words;
}

/// "append/3".
inline std::string indicator(std::string_view name, std::size_t arity) {
  return std::string(name) + "/" + std::to_string(arity);
}

/// "1 clause", "2 clauses".
inline std::string counted(std::size_t count, const std::string& singular, const std::string& plural) {
  return std::to_string(count) + " " + (count == 1 ? singular : plural);
}

inline std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) text.append(&part == parts.data() ? "" : separator).append(part);
  return text;
}

}  // namespace catabs
