#include "chc/roles.h"

namespace catabs {
namespace {

template <class Item>
std::vector<Item> items_at(const std::vector<Item>& items, const std::vector<std::size_t>& positions) {
  std::vector<Item> found;
  found.reserve(positions.size());
  for (const std::size_t position : positions) found.push_back(items[position]);
  return found;
}

}  // namespace

Mode Catamorphism::mode() const {
  Mode made{predicate, std::vector<bool>(predicate.arity(), true)};
  for (const std::size_t position : results) made.inputs[position] = false;
  return made;
}

std::vector<Sort> Catamorphism::parameter_sorts() const { return items_at(predicate.sorts(), parameters); }

std::vector<Sort> Catamorphism::result_sorts() const { return items_at(predicate.sorts(), results); }

Atom Catamorphism::atom(const Terms& parameter_values, const Term& subject_value,
                        const Terms& result_values) const {
  Atom made{predicate, Terms(predicate.arity())};
  made.args[subject] = subject_value;
  for (std::size_t i = 0; i < parameters.size(); ++i) made.args[parameters[i]] = parameter_values.at(i);
  for (std::size_t i = 0; i < results.size(); ++i) made.args[results[i]] = result_values.at(i);
  return made;
}

Terms Catamorphism::parameters_of(const Atom& call) const { return items_at(call.args, parameters); }

Terms Catamorphism::results_of(const Atom& call) const { return items_at(call.args, results); }

}  // namespace catabs
