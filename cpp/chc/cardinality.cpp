#include "chc/cardinality.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

namespace catabs {
namespace {

std::uint64_t capped_product(std::uint64_t left, std::uint64_t right) {
  return right != 0 && left > kCountless / right ? kCountless : left * right;
}

std::uint64_t capped_power(std::uint64_t base, std::uint64_t exponent) {
  std::uint64_t power = 1;
  for (; exponent > 0 && base > 1 && power < kCountless; --exponent) power = capped_product(power, base);
  return power;
}

std::uint64_t count_with(Sort sort, std::unordered_map<Sort, std::uint64_t>& known) {
  if (sort.is_bool()) return 2;
  if (sort.is_bit_vector()) return capped_power(2, sort.width());
  if (!sort.is_array() && !sort.is_datatype()) return kCountless;
  // A sort that is met again while it is being counted is recursive.
  if (const auto [entry, is_new] = known.try_emplace(sort, kCountless); !is_new) return entry->second;
  if (sort.is_array()) {
    const std::uint64_t elements = count_with(sort.arguments()[1], known);
    return known[sort] = capped_power(elements, count_with(sort.arguments()[0], known));
  }
  std::uint64_t total = 0;
  for (const Constructor& constructor : sort.constructors()) {
    std::uint64_t built = 1;
    for (const Field& field : constructor.fields)
      built = capped_product(built, count_with(field.sort, known));
    total = std::min(kCountless, total + built);
  }
  return known[sort] = total;
}

}  // namespace

std::uint64_t count_values(Sort sort) {
  std::unordered_map<Sort, std::uint64_t> known;
  return count_with(sort, known);
}

std::vector<Sort> sorts_held_by(const std::vector<Sort>& sorts) {
  std::vector<Sort> held;
  std::unordered_set<Sort> seen;
  const auto add = [&](Sort sort) {
    if (seen.insert(sort).second) held.push_back(sort);
  };
  std::ranges::for_each(sorts, add);
  for (std::size_t next = 0; next < held.size();) {
    const Sort sort = held[next++];
    if (sort.is_array()) std::ranges::for_each(sort.arguments(), add);
    for (const Constructor& constructor : sort.constructors())
      for (const Field& field : constructor.fields) add(field.sort);
  }
  return held;
}

}  // namespace catabs
