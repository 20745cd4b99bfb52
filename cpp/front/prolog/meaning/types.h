#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "chc/sort.h"
#include "support/place.h"

// A Type is a sort under inference: parts of it may still be unknown.
namespace catabs::syntax {

struct SortFamily;

/// A sort as declared, such as list(T): a family with arguments, or else a parameter.
struct Scheme {
  static constexpr std::size_t kMistaken = SIZE_MAX;  ///< Stands for a sort that had an error; fits all.

  const SortFamily* family = nullptr;
  std::vector<Scheme> args;
  std::size_t parameter = kMistaken;

  bool operator==(const Scheme&) const = default;
};

struct ConstructorScheme {
  std::string name;
  std::vector<Scheme> fields;
  std::vector<std::string> selectors;
};

/// int, array/2, list/1, or what a `:- type` declares.
struct SortFamily {
  std::string name;
  std::size_t arity = 0;
  SortKind kind = SortKind::Datatype;
  DatatypeKind datatype_kind = DatatypeKind::User;
  std::vector<ConstructorScheme> constructors;
  Place place;
};

const SortFamily& bool_family();
const SortFamily& int_family();
const SortFamily& real_family();
const SortFamily& string_family();
const SortFamily& array_family();
const SortFamily& list_family();
const SortFamily& pair_family();

enum class Type : std::uint32_t {};

/// What an unknown type may become, as a set: 1 for numbers, 2 for bool, 4 for bit-vectors, 8 for the rest.
enum class Range : std::uint8_t {
  Number = 1,
  NumberOrBool = 3,
  Bits = 4,
  Numeral = 5,
  ZeroOrOne = 7,
  Any = 15
};

/// All types of one problem, with unification that can be undone.
class Types {
 public:
  Type unknown(Range range = Range::Any);
  std::vector<Type> unknowns(std::size_t count);
  Type apply(const SortFamily& family, const std::vector<Type>& args = {});
  Type instantiate(const Scheme& scheme, const std::vector<Type>& parameters);

  /// Changes nothing if it fails.
  bool unify(Type a, Type b);
  std::size_t mark() const { return trail_.size(); }
  void undo_to(std::size_t mark);

  /// The same for all types that have been unified.
  Type representative(Type type) const;
  /// Null while the type is unknown.
  const SortFamily* family(Type type) const { return root(type).family; }
  Type argument(Type type, std::size_t index) const { return arguments_[root(type).first_argument + index]; }

  /// For messages: "list(_)", "a number".
  std::string describe(Type type) const;

 private:
  struct Node {
    Type parent;
    std::uint32_t members = 1;
    const SortFamily* family = nullptr;
    std::uint32_t first_argument = 0;
    Range range = Range::Any;
  };

  const Node& node(Type type) const { return nodes_[static_cast<std::size_t>(type)]; }
  const Node& root(Type type) const { return node(representative(type)); }
  void overwrite(Type type, const Node& value);
  bool merge(Type a, Type b);
  bool occurs(Type unknown, Type type) const;
  void describe(Type type, std::string& text) const;

  std::vector<Node> nodes_;
  std::vector<Type> arguments_;
  std::vector<std::pair<Type, Node>> trail_;
};

}  // namespace catabs::syntax
