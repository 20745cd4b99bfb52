#include "engines/counterexamples/generator.h"

namespace catabs::refute {

const Generator::Shape& Generator::shape_of(Sort datatype) {
  Shape& shape = shapes_[datatype];
  for (std::size_t index = shape.size(); index < datatype.constructors().size(); ++index) {
    const std::vector<Field>& fields = datatype.constructors()[index].fields;
    shape.emplace_back();
    for (std::size_t i = 0; i < fields.size(); ++i) {
      if (is_within(datatype, fields[i].sort)) shape.back().push_back(i);
    }
  }
  return shape;
}

Value Generator::value(Sort sort, std::size_t size, Store& store) {
  constexpr std::size_t kNodesPerLevel = 40;
  nodes_left_ = kNodesPerLevel * (size + 1);
  previous_ = numbers.low;
  return part(sort, size, store);
}

Value Generator::integer(Store& store) {
  using enum Numbers::Order;
  if (numbers.order == Unknown) return store.fresh(Sort::integer());
  if (numbers.order == Any)
    return Value::atomic(numbers.low + static_cast<std::int64_t>(below(numbers.count)));
  const auto stride = static_cast<std::int64_t>(numbers.count <= 2 ? below(2) : 1);
  return Value::atomic(previous_ += numbers.order == Ascending ? stride : -stride);
}

Value Generator::part(Sort sort, std::size_t size, Store& store) {
  store.work += 4;
  if (sort.is_int()) return integer(store);
  if (sort.is_bool()) return Value::atomic(static_cast<std::int64_t>(below(2)));
  if (!sort.is_datatype() || nodes_left_ == 0) return store.fresh(sort);
  --nodes_left_;

  const Shape& shape = shape_of(sort);
  std::size_t index = below(shape.size());
  for (std::size_t seen = 0, i = 0; i < shape.size(); ++i) {
    if (shape[i].empty() == (size == 0) && below(++seen) == 0) index = i;
  }
  const std::vector<Field>& fields = sort.constructors()[index].fields;
  if (fields.empty()) return Value::atomic(static_cast<std::int64_t>(index));

  const Value result = store.allocate_compound(index, fields.size());
  std::size_t left = size == 0 ? 0 : size - 1;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    // The elements of a container are small, but a record passes its size on.
    std::size_t share = shape.size() == 1 ? below(size + 1) : below(std::min<std::size_t>(numbers.count, 5));
    if (std::ranges::count(shape[index], i) > 0) {
      share = i == shape[index].back() ? left : below(left + 1);
      left -= share;
    }
    const Value field = part(fields[i].sort, share, store);
    store.cell(result.field(i)) = field;
  }
  return result;
}

}  // namespace catabs::refute
