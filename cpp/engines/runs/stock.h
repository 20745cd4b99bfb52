#pragma once

#include <map>

#include "analysis/functions/interpreter.h"
#include "analysis/samples.h"
#include "engines/runs/units.h"

namespace catabs::runs {

/// Inputs for runs. Chance alone seldom makes a valid tree, so new values are mostly built from those that
/// got far through the premises of a query, and from what the program made of them.
class Stock {
 public:
  Stock(const Program& program, Units& units, Interpreter& interpreter);

  Random& random() { return sampler_; }
  /// Chooses the range of the numbers until the next call.
  void vary();
  Value draw(Sort sort);
  /// A datatype value that was kept, mostly one of the highest merit.
  Value pick(Sort sort, std::size_t largest = kLargest);
  /// A value for a parameter that is to be compared with the `values` of these `sorts`.
  Value draw_near(Sort sort, std::span<const Value> values, const std::vector<Sort>& sorts);
  /// `merit` is the number of premises that the value has met.
  void keep(Value value, Sort sort, std::size_t merit);

  /// Has a value drawn soon, to learn its merit.
  void suggest(Value value, Sort sort);

  /// The number of its constructors with fields, or anything above kLargest.
  std::size_t size_of(Value value, Sort sort) const;
  static constexpr std::size_t kLargest = 15;

 private:
  /// By merit, then by size.
  using Shelves = std::map<std::size_t, std::map<std::size_t, std::vector<Value>>>;
  struct Builder;
  /// What a test of the program wants a field to be, such as a cached height, computed from the whole value.
  struct Recipe {
    std::size_t constructor;
    std::size_t field;
    Interpreter::Program value;
  };

  void add_recipes(const RecursiveFunction& function);
  Value construct(Sort sort, std::size_t constructor, std::vector<Value> fields);

  Value number();

  Value assemble(Sort sort);
  Value mutate(Value value, Sort sort);
  Value renumber(Value value, Sort sort, const Units::Unit* keys, Value& last);
  std::vector<Value> fields_of(Value value, Sort sort) const;
  void gather_numbers(Value value, Sort sort, std::vector<Value>& numbers) const;

  Units& units_;
  Interpreter& interpreter_;
  ValueHeap& heap_ = interpreter_.heap();
  Sampler sampler_;
  std::vector<Value> landmarks_;  ///< The numbers that the program mentions.
  std::unordered_map<Sort, Shelves> shelves_;
  std::unordered_map<Sort, std::vector<Value>> suggested_;
  std::unordered_map<Sort, std::vector<Recipe>> recipes_;
  std::unordered_map<Sort, std::vector<const Units::Unit*>> keys_;
  std::map<const Units::Unit*, std::unordered_map<Sort, std::vector<std::vector<std::size_t>>>> orders_;
};

}  // namespace catabs::runs
