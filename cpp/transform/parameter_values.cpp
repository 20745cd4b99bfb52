#include "transform/parameter_values.h"

#include <algorithm>

namespace catabs {
namespace {

/// Each value may cost a copy of every program atom. To leave one out only loses precision.
constexpr std::size_t kMostValues = 8;

void add_value(Terms& values, const Term& value) {
  if (values.size() < kMostValues && std::find(values.begin(), values.end(), value) == values.end()) {
    values.push_back(value);
  }
}

}  // namespace

ParameterValues::ParameterValues(CataTable& table, const Specifications& specifications)
    : table_(table), specifications_(specifications) {
  for (const CataTable::Entry& entry : table.entries()) {
    for (std::size_t i = 0; i < entry.parameters.size(); ++i) {
      add_value(by_class_[specifications.parameter_class(entry.scheme->roles.predicate, i)],
                entry.parameters[i]);
    }
  }
}

const Terms& ParameterValues::of(const Scheme& scheme, std::size_t parameter, const Term& variable) {
  Terms& values = by_class_[specifications_.parameter_class(scheme.roles.predicate, parameter)];
  if (values.empty()) values.push_back(table_.variable(variable.name(), variable.sort()));
  return values;
}

}  // namespace catabs
