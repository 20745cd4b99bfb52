#pragma once

#include <unordered_map>

#include "chc/sort.h"
#include "front/json/json_tree.h"

namespace catabs {

/// The sorts of a JSON problem.
class JsonSorts {
 public:
  /// Makes the datatype of an entry of "datatypes" known; `define` then reads its constructors.
  void declare(const JsonNode& entry);
  void define(const JsonNode& entry);
  /// Refuses datatypes without values, and instances of one name that no one declaration could give.
  void check();

  Sort read(const JsonNode& node);
  Sort pair(Sort first, Sort second, const JsonNode& at);
  /// The index of the constructor called `name` with so many fields.
  std::size_t constructor(Sort sort, const JsonNode& name, std::size_t arity) const;
  const std::vector<Sort>& declared() const { return declared_; }

 private:
  struct Entry {
    std::size_t id;
    std::size_t size;  ///< As written.
    const JsonNode* origin;
    std::unordered_map<std::string, std::size_t> constructors;  ///< By "name/arity".
    bool declared = false;
    bool reported = false;  ///< As unknown.
  };
  enum class Shape { Array, List, Pair, User };

  std::vector<Sort> read_all(const std::vector<JsonNode>& nodes);
  Sort instance(Shape shape, const std::string& name, const std::vector<Sort>& arguments, const JsonNode& at);

  std::unordered_map<std::string, Sort> by_key_;
  std::unordered_map<Sort, Entry> entries_;
  std::vector<Sort> declared_;
  bool closed_ = false;  ///< All datatypes are declared.
  std::size_t parametric_instances_ = 0;
};

}  // namespace catabs
