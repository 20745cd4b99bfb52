#include "analysis/samples.h"

#include <algorithm>

namespace catabs {

const Sampler::Shape& Sampler::shape_of(Sort datatype) {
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

const std::vector<Sampler::Part>& Sampler::draw(Sort sort, std::size_t size) {
  constexpr std::size_t kNodesPerLevel = 40;
  nodes_left_ = kNodesPerLevel * (size + 1);
  previous_ = numbers.low;
  parts_.clear();
  add_part(sort, size);
  return parts_;
}

void Sampler::add_part(Sort sort, std::size_t size) {
  if (sort.is_int() && numbers.order != Numbers::Order::Unknown) {
    add_integer();
  } else if (sort.is_bool()) {
    parts_.push_back({sort, static_cast<std::int64_t>(below(2))});
  } else if (sort.is_datatype() && nodes_left_ > 0) {
    --nodes_left_;
    add_datatype(sort, size);
  } else {
    parts_.push_back({.sort = sort, .is_open = true});
  }
}

void Sampler::add_integer() {
  if (numbers.order == Numbers::Order::Any) {
    previous_ = numbers.low + static_cast<std::int64_t>(below(numbers.count));
  } else {
    const auto stride = static_cast<std::int64_t>(numbers.count <= 2 ? below(2) : 1);
    previous_ += numbers.order == Numbers::Order::Ascending ? stride : -stride;
  }
  parts_.push_back({Sort::integer(), previous_});
}

void Sampler::add_datatype(Sort sort, std::size_t size) {
  const Shape& shape = shape_of(sort);
  std::size_t index = below(shape.size());
  for (std::size_t seen = 0, i = 0; i < shape.size(); ++i) {
    if (shape[i].empty() == (size == 0) && below(++seen) == 0) index = i;
  }
  const std::vector<Field>& fields = sort.constructors()[index].fields;
  std::size_t left = size == 0 ? 0 : size - 1;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    // The elements of a container are small, but a record passes its size on.
    std::size_t share = shape.size() == 1 ? below(size + 1) : below(std::min<std::size_t>(numbers.count, 5));
    if (std::ranges::count(shape[index], i) > 0) {
      share = i == shape[index].back() ? left : below(left + 1);
      left -= share;
    }
    add_part(fields[i].sort, share);
  }
  parts_.push_back({sort, static_cast<std::int64_t>(index)});
}

}  // namespace catabs
