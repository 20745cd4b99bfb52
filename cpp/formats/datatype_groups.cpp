#include "formats/datatype_groups.h"

#include <algorithm>
#include <limits>
#include <map>
#include <unordered_map>
#include <unordered_set>

namespace catabs {
namespace {

/// The datatypes that a field of this sort needs: itself, or those in an array.
void collect_needed(Sort sort, std::vector<Sort>& needed) {
  if (sort.is_datatype()) {
    needed.push_back(sort);
  } else {
    for (const Sort argument : sort.arguments()) collect_needed(argument, needed);
  }
}

std::vector<Sort> needed_by(const Constructor& constructor) {
  std::vector<Sort> needed;
  for (const Field& field : constructor.fields) collect_needed(field.sort, needed);
  return needed;
}

/// Tarjan's algorithm.
struct Grouping {
  static constexpr std::size_t kFinished = std::numeric_limits<std::size_t>::max();

  std::size_t visit(Sort datatype) {
    const std::size_t position = stack.size();
    if (const auto [entry, is_new] = positions.try_emplace(datatype, position); !is_new) return entry->second;
    stack.push_back(datatype);
    std::size_t lowest = position;
    for (const Constructor& constructor : datatype.constructors())
      for (const Sort needed : needed_by(constructor)) lowest = std::min(lowest, visit(needed));
    if (lowest < position) return lowest;
    groups.emplace_back(stack.begin() + static_cast<std::ptrdiff_t>(position), stack.end());
    for (const Sort member : groups.back()) positions[member] = kFinished;
    stack.resize(position);
    return kFinished;
  }

  std::vector<std::vector<Sort>> groups;
  std::vector<Sort> stack;
  std::unordered_map<Sort, std::size_t> positions;
};

}  // namespace

std::vector<std::vector<Sort>> datatype_groups(const std::vector<Sort>& sorts) {
  Grouping grouping;
  for (const Sort datatype : datatypes_within(sorts)) grouping.visit(datatype);
  return std::move(grouping.groups);
}

std::vector<std::vector<Sort>> instances_by_type(const std::vector<Sort>& sorts) {
  std::vector<std::vector<Sort>> types;
  std::map<std::pair<std::string, std::size_t>, std::size_t> positions;
  for (const Sort datatype : datatypes_within(sorts)) {
    if (datatype.datatype_kind() != DatatypeKind::User) continue;
    const auto [entry, is_new] =
        positions.try_emplace({datatype.name(), datatype.arguments().size()}, types.size());
    if (is_new) types.emplace_back();
    types[entry->second].push_back(datatype);
  }
  return types;
}

std::vector<Sort> datatypes_without_values(const std::vector<Sort>& datatypes) {
  struct Recipe {
    Sort makes;
    std::size_t missing = 0;
  };
  std::unordered_set<Sort> empty(datatypes.begin(), datatypes.end());
  std::vector<Recipe> recipes;
  std::unordered_map<Sort, std::vector<std::size_t>> waiting;
  std::vector<Sort> made;
  for (const Sort datatype : datatypes) {
    for (const Constructor& constructor : datatype.constructors()) {
      Recipe recipe{datatype};
      for (const Sort needed : needed_by(constructor)) {
        if (!empty.contains(needed)) continue;
        ++recipe.missing;
        waiting[needed].push_back(recipes.size());
      }
      if (recipe.missing == 0) made.push_back(datatype);
      recipes.push_back(recipe);
    }
  }
  while (!made.empty()) {
    const Sort datatype = made.back();
    made.pop_back();
    if (empty.erase(datatype) == 0) continue;
    for (const std::size_t index : waiting[datatype])
      if (--recipes[index].missing == 0) made.push_back(recipes[index].makes);
  }
  std::vector<Sort> result = datatypes;
  std::erase_if(result, [&](Sort datatype) { return !empty.contains(datatype); });
  return result;
}

}  // namespace catabs
