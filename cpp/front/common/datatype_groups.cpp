#include "front/common/datatype_groups.h"

#include <map>

#include "support/components.h"

namespace catabs {
namespace {

std::vector<Sort> needed_by(Sort datatype) {
  std::vector<Sort> needed;
  for (const Constructor& constructor : datatype.constructors()) {
    for (const Sort held : datatypes_in_fields(constructor)) needed.push_back(held);
  }
  return needed;
}

}  // namespace

std::vector<std::vector<Sort>> datatype_groups(const std::vector<Sort>& sorts) {
  return strong_components(datatypes_within(sorts), needed_by);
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

}  // namespace catabs
