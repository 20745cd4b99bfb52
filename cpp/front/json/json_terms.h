#pragma once

#include <unordered_map>

#include "chc/term.h"
#include "front/json/json_sorts.h"

namespace catabs {

/// Reads the terms of one JSON clause or annotation.
class JsonTerms {
 public:
  /// Takes the variables from the "vars" of `owner`, and the shared terms from its "let".
  JsonTerms(const JsonNode& owner, JsonSorts& sorts);

  Term read(const JsonNode& node, Sort sort);

 private:
  Term read(const JsonNode& node);
  Term variable(const JsonNode& node) const;
  Terms declare(const std::vector<JsonNode>& entries);
  Term quantifier(const JsonNode& node);
  Term operation(const JsonNode& node);
  Term value(const JsonNode& node);
  Term list(const JsonNode& node);
  Term pair(const JsonNode& node);
  Term constant_array(const JsonNode& node);
  Term accessor(const JsonNode& node);

  JsonSorts& sorts_;
  std::unordered_map<std::string, Terms> variables_;  ///< The innermost meaning is last.
  Terms shared_;
};

}  // namespace catabs
