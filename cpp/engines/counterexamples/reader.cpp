#include "engines/counterexamples/reader.h"

#include "chc/build.h"
#include "support/limits.h"

namespace catabs::refute {

Term Reader::read(Value value, Sort sort, std::size_t depth) {
  store_.work += 10;
  value = store_.resolve(value);
  if (value.is_variable()) {
    Term& variable = variables_[value.id];
    if (!variable) {
      variable = fresh_variable("X", sort);
      unknowns_.push_back({value.id, variable});
    }
    return value.number == 0 ? variable : sum({variable, integer(value.number)});
  }
  if (!value.is_compound()) return constants_.decode(value, sort);
  if (depth > limits::kTermDepth) return {};
  // The entry stays null while its fields are read, which exposes a cycle.
  const auto [position, added] = compounds_.try_emplace(value.number);
  auto& [term, reasons] = position->second;
  if (added) {
    const std::vector<Field>& declared = sort.constructors()[value.id].fields;
    Terms fields;
    for (std::size_t i = 0; i < value.arity; ++i) {
      fields.push_back(read(store_.cell(value.field(i)), declared[i].sort, depth + 1));
      if (!fields.back()) return {};
    }
    term = construct(sort, value.id, std::move(fields));
    reasons = store_.reasons;
  }
  store_.reasons |= reasons;
  return term;
}

std::optional<Substitution> Reader::read(const std::vector<Binding>& variables, Frame frame) {
  Substitution values;
  for (const auto& [variable, pattern] : variables) {
    Term value = read(store_.build(*pattern, frame), variable.sort());
    if (!value) return std::nullopt;
    values.emplace(variable, std::move(value));
  }
  return values;
}

}  // namespace catabs::refute
