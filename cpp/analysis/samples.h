#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "chc/sort.h"
#include "support/random.h"

namespace catabs {

/// Random values of any sort, the same on every run. An engine gets them in its own form, through a builder:
///
///     Value scalar(Sort, std::int64_t)   an integer, or a truth value as 0 or 1
///     Value open(Sort)                   a part that the sampler leaves to the engine
///     Value construct(std::size_t constructor, std::span<const Value> fields)
class Sampler : public Random {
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

  /// A value with about `size` recursive constructors.
  template <class Builder>
  auto value(Sort sort, std::size_t size, Builder&& builder) {
    std::vector<decltype(builder.open(sort))> stack;
    for (const Part& part : draw(sort, size)) {
      if (part.is_open) {
        stack.push_back(builder.open(part.sort));
      } else if (!part.sort.is_datatype()) {
        stack.push_back(builder.scalar(part.sort, part.number));
      } else {
        const auto constructor = static_cast<std::size_t>(part.number);
        const std::size_t first = stack.size() - part.sort.constructors()[constructor].fields.size();
        const auto made = builder.construct(constructor, std::span(stack).subspan(first));
        stack.resize(first);
        stack.push_back(made);
      }
    }
    return stack.back();
  }

 private:
  struct Part {
    Sort sort;
    std::int64_t number = 0;  ///< The scalar, or the index of the constructor.
    bool is_open = false;
  };
  /// For each constructor, the fields that can hold the datatype itself.
  using Shape = std::vector<std::vector<std::size_t>>;

  /// The parts of a value, each constructor after its fields.
  const std::vector<Part>& draw(Sort sort, std::size_t size);
  const Shape& shape_of(Sort datatype);
  void add_part(Sort sort, std::size_t size);
  void add_integer();
  void add_datatype(Sort sort, std::size_t size);

  std::vector<Part> parts_;
  std::int64_t previous_ = 0;
  std::size_t nodes_left_ = 0;
  std::unordered_map<Sort, Shape> shapes_;
};

}  // namespace catabs
