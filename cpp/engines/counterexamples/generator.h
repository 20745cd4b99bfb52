#pragma once

#include "engines/counterexamples/store.h"
#include "support/random.h"

namespace catabs::refute {

/// Random numbers and values, the same on every run.
class Generator : public Random {
 public:
  /// How to fill in the integers of a value.
  struct Numbers {
    enum class Order : std::uint8_t { Any, Ascending, Descending, Unknown };
    Order order = Order::Any;
    std::int64_t low = 0;
    std::size_t count = 2;  ///< Of the values from `low` on.
  };

  Numbers numbers;

  template <class Item>
  Item one_of(std::initializer_list<Item> items) {
    return items.begin()[below(items.size())];
  }

  /// A value with about `size` recursive constructors. What it cannot fill in is a new variable.
  Value value(Sort sort, std::size_t size, Store& store);

 private:
  /// For each constructor, the fields that can hold the datatype itself.
  using Shape = std::vector<std::vector<std::size_t>>;

  const Shape& shape_of(Sort datatype);
  Value part(Sort sort, std::size_t size, Store& store);
  Value integer(Store& store);

  std::int64_t previous_ = 0;
  std::size_t nodes_left_ = 0;
  std::unordered_map<Sort, Shape> shapes_;
};

}  // namespace catabs::refute
