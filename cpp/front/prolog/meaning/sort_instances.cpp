#include "front/prolog/meaning/sort_instances.h"

#include <fmt/core.h>

#include <algorithm>

#include "chc/operators.h"
#include "support/limits.h"

namespace catabs::syntax {

Sort SortInstances::sort_of(Type type, const Place& place) {
  if (types_.family(type) == nullptr && !types_.unify(type, types_.apply(int_family()))) {
    throw InputError(place, "the width of a bit-vector here is not determined",
                     "give the predicate a signature, or write (Term : bv(Width))");
  }
  const SortFamily& family = *types_.family(type);
  if (family.arity == 0) return instance(family, {}, place);
  type = types_.representative(type);
  if (const auto found = resolved_.find(type); found != resolved_.end()) return found->second;
  std::vector<Sort> args;
  for (std::size_t i = 0; i < family.arity; ++i) args.push_back(sort_of(types_.argument(type, i), place));
  return resolved_[type] = instance(family, args, place);
}

Sort SortInstances::sample(const SortFamily& family) {
  return instance(family, std::vector<Sort>(family.arity, Sort::integer()), family.place);
}

Sort SortInstances::sort_of(const Scheme& scheme, const std::vector<Sort>& parameters, const Place& place) {
  if (scheme.family == nullptr) {
    return scheme.parameter == Scheme::kMistaken ? Sort::integer() : parameters[scheme.parameter];
  }
  std::vector<Sort> args;
  args.reserve(scheme.args.size());
  for (const Scheme& arg : scheme.args) args.push_back(sort_of(arg, parameters, place));
  return instance(*scheme.family, args, place);
}

Sort SortInstances::instance(const SortFamily& family, const std::vector<Sort>& args, const Place& place) {
  if (family.kind != SortKind::Datatype && args.empty())
    return find_builtin_sort(family.name).value_or(Sort());

  std::vector<std::size_t> identities;
  std::size_t size = 1;
  for (const Sort arg : args) {
    identities.push_back(known_.try_emplace(arg, Known{known_.size(), 1}).first->second.id);
    size += known_[arg].size;
  }
  const auto [entry, is_new] = instances_.try_emplace({&family, std::move(identities)});
  if (!is_new) return entry->second;

  const char* hint = "a type or a predicate that uses itself at ever larger sorts has no end of instances";
  if (size > limits::kSortSize) {
    throw LimitError(place, fmt::format("a sort here has more than {} parts", limits::kSortSize), hint);
  }
  if (!args.empty() && ++parametric_instances_ > limits::kDatatypeInstances) {
    throw LimitError(
        place, fmt::format("the parametric types have more than {} instances", limits::kDatatypeInstances),
        hint);
  }
  const bool is_array = family.kind == SortKind::Array;
  const Sort sort =
      is_array ? Sort::array(args[0], args[1]) : Sort::datatype(family.name, args, family.datatype_kind);
  entry->second = sort;
  known_.try_emplace(sort, Known{known_.size(), size});
  if (is_array) return sort;

  std::vector<Constructor> constructors;
  for (const ConstructorScheme& scheme : family.constructors) {
    Constructor& constructor = constructors.emplace_back(Constructor{scheme.name});
    for (std::size_t i = 0; i < scheme.fields.size(); ++i) {
      constructor.fields.push_back(
          {scheme.selectors.empty() ? "" : scheme.selectors[i], sort_of(scheme.fields[i], args, place)});
    }
  }
  sort.define(std::move(constructors));
  return sort;
}

void check_inhabited(const Datatypes& datatypes, SortInstances& sorts, Mistakes& mistakes) {
  std::vector<Sort> samples;
  for (const SortFamily& family : datatypes.declared()) samples.push_back(sorts.sample(family));
  const std::vector<Sort> without_values =
      datatypes_without_values(datatypes_within(samples), /*indices_count=*/false);
  const std::unordered_set<Sort> empty(without_values.begin(), without_values.end());
  std::unordered_set<std::string> reported;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    // A type that merely holds an empty one is not at fault.
    if (!empty.contains(samples[i]) || !is_recursive(samples[i])) continue;
    const std::vector<Sort> parts = datatypes_within({samples[i]});
    if (std::any_of(parts.begin(), parts.end(), [&](Sort part) { return reported.contains(part.name()); })) {
      continue;
    }
    const SortFamily& family = datatypes.declared()[i];
    reported.insert(family.name);
    mistakes.error(family.place, "the type " + family.name + " has no finite value",
                   "add a constructor that does not contain the type again");
  }
}

}  // namespace catabs::syntax
