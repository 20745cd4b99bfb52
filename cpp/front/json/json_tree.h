#pragma once

#include <cstdint>
#include <initializer_list>
#include <string_view>
#include <vector>

#include "support/place.h"

namespace catabs {

/// A JSON value that knows where it stands, and keeps numbers as their exact text. Its accessors throw
/// InputError when the value is not what they ask for.
struct JsonNode {
  enum class Kind : std::uint8_t { Null, Boolean, Number, String, Array, Object };

  Kind kind = Kind::Null;
  int line = 0;
  int column = 0;
  const std::shared_ptr<const SourceFile>* file = nullptr;
  std::string key;  ///< Of a member of an object.
  std::string text;
  std::vector<JsonNode> items;

  Place place() const { return {*file, line, column}; }
  [[noreturn]] void fail(std::string message, std::string hint = {}) const;

  /// Null if the object lacks the member.
  const JsonNode* find(std::string_view name) const;
  const JsonNode& at(std::string_view name) const;
  /// Refuses other members, and repeated ones.
  void allow(std::initializer_list<std::string_view> names) const;

  const std::vector<JsonNode>& array() const;
  const std::vector<JsonNode>& array(std::size_t length) const;
  /// The array under `name`; empty if there is no such member.
  const std::vector<JsonNode>& list(std::string_view name) const;
  const std::string& string() const;
  /// A whole number below `count`; `what` says what it counts.
  std::size_t index(std::size_t count, const char* what) const;
};

/// The tree refers to `file`. Throws InputError, also past limits::kNestingDepth.
JsonNode parse_json(const std::shared_ptr<const SourceFile>& file);

}  // namespace catabs
