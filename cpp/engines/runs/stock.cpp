#include "engines/runs/stock.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/linear.h"
#include "engines/runs/folds.h"
#include "evidence/parts.h"

namespace catabs::runs {
namespace {

constexpr std::size_t kShelfLength = 48;

template <class Map>
auto& any_entry(Map& entries, std::size_t count, Random& random) {
  return std::next(entries.begin(), static_cast<std::ptrdiff_t>(random.below(count)))->second;
}

}  // namespace

struct Stock::Builder {
  Stock& stock;

  static Value scalar(Sort /*sort*/, std::int64_t number) { return number; }
  Value construct(std::size_t constructor, std::span<const Value> fields) const {
    return stock.heap_.construct(constructor, fields);
  }
  Value open(Sort sort) const {
    ValueHeap& heap = stock.heap_;
    if (sort.is_numeric()) return heap.encode(catabs::number(stock.number(), sort));
    if (sort.kind() != SortKind::Array || !sort.is_basic()) return heap.encode(default_value(sort));
    const auto any = [&](Sort part) { return heap.decode(stock.draw(part), part); };
    Term array = const_array(sort, any(sort.arguments()[1]));
    for (int i = 0; i < 3; ++i)
      array = make(Op::Store, {array, any(sort.arguments()[0]), any(sort.arguments()[1])});
    return heap.encode(array);
  }
};

Stock::Stock(const Program& program, Units& units, Interpreter& interpreter)
    : units_(units), interpreter_(interpreter) {
  Terms roots;
  for (const Clause& clause : program.cases) std::ranges::copy(terms_of(clause), std::back_inserter(roots));
  for (const RecursiveFunction& function : functions_under(roots, program.functional.functions)) {
    roots.push_back(function.body);
    add_recipes(function);
  }
  for (const Term& part : subterms(roots)) {
    if (part.is(Op::Number) && part.sort().is_int() && heap_.encode(part) != kUndefined)
      landmarks_.push_back(heap_.encode(part));
  }
}

void Stock::add_recipes(const RecursiveFunction& function) {
  if (!function.symbol.result().is_bool()) return;
  const Term unknown = fresh_variable("X", Sort::integer());
  for (const Term& equation : subterms({function.body})) {
    if (!equation.is(Op::Eq) || !equation[0].sort().is_int() || variables_of({equation}).size() != 1)
      continue;
    for (const auto& [part, coefficient] : linearize_difference(equation[0], equation[1]).parts) {
      if (!part.is(Op::Field) || !part[0].is_variable()) continue;
      const Term value = solve_for(unknown, Rewriter([&, field = part](const Term& each) {
                                     return each == field ? unknown : each;
                                   })(equation));
      if (value)
        recipes_[part[0].sort()].push_back(
            {part.constructor(), part.field(), interpreter_.compile(value, {part[0]})});
    }
  }
}

Value Stock::construct(Sort sort, std::size_t constructor, std::vector<Value> fields) {
  Value value = heap_.construct(constructor, fields);
  const std::vector<Recipe>& recipes = recipes_[sort];
  for (std::size_t i = 0, first = sampler_.below(recipes.size() + 1); i < recipes.size(); ++i) {
    const Recipe& recipe = recipes[(first + i) % recipes.size()];
    if (recipe.constructor != constructor || sampler_.below(6) == 0) continue;
    const Value wanted = interpreter_.run(recipe.value, std::span(&value, 1));
    if (wanted != kUndefined) fields[recipe.field] = wanted;
    value = heap_.construct(constructor, fields);
  }
  return value;
}

void Stock::vary() {
  sampler_.numbers = {.low = sampler_.one_of<Value>({0, 0, 0, -1, -3}),
                      .count = sampler_.one_of<std::size_t>({3, 5, 8, 12})};
}

Value Stock::number() {
  if (!landmarks_.empty() && sampler_.below(8) == 0)
    return landmarks_[sampler_.below(landmarks_.size())] + sampler_.one_of<Value>({-1, 0, 0, 1});
  return sampler_.numbers.low + static_cast<Value>(sampler_.below(sampler_.numbers.count));
}

Value Stock::draw(Sort sort) {
  if (sort.is_int()) return number();
  const std::size_t way = sampler_.below(10);
  if (!sort.is_datatype() || way == 0) return sampler_.value(sort, sampler_.below(5), Builder{*this});
  if (std::vector<Value>& waiting = suggested_[sort]; way < 3 && !waiting.empty()) {
    const Value next = waiting.back();
    waiting.pop_back();
    return next;
  }
  Value value = way < 5 ? pick(sort) : way < 9 ? assemble(sort) : mutate(pick(sort), sort);
  const auto [keys, is_new] = keys_.try_emplace(sort);
  if (is_new) keys->second = units_within(sort, units_);
  if (way < 4 || keys->second.empty() || sampler_.below(2) == 0) return value;
  Value last = number() - 3;
  const Units::Unit* unit = keys->second[sampler_.below(keys->second.size())];
  return unit->is_ordered ? renumber(value, sort, unit, last) : value;
}

Value Stock::draw_near(Sort sort, std::span<const Value> values, const std::vector<Sort>& sorts) {
  std::vector<Value> near;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (sort.is_int()) {
      gather_numbers(values[i], sorts[i], near);
    } else if (sorts[i] == sort && sampler_.below(2) == 0) {
      near.push_back(values[i]);
    }
  }
  if (near.empty() || sampler_.below(6) == 0) return draw(sort);
  if (!sort.is_int()) return near[sampler_.below(near.size())];
  // Bounds on all keys change at the ends.
  if (sampler_.below(3) == 0) near = {std::ranges::min(near), std::ranges::max(near)};
  return near[sampler_.below(near.size())] + sampler_.one_of<Value>({-1, 0, 0, 0, 1});
}

Value Stock::pick(Sort sort, std::size_t largest) {
  Shelves& shelves = shelves_[sort];
  if (!shelves.empty()) {
    auto& by_size =
        sampler_.below(4) != 0 ? shelves.rbegin()->second : any_entry(shelves, shelves.size(), sampler_);
    if (const auto count =
            static_cast<std::size_t>(std::distance(by_size.begin(), by_size.upper_bound(largest)));
        count > 0) {
      const std::vector<Value>& shelf = any_entry(by_size, count, sampler_);
      return shelf[sampler_.below(shelf.size())];
    }
  }
  return sampler_.value(sort, sampler_.below(std::min<std::size_t>(largest, 2) + 1), Builder{*this});
}

Value Stock::assemble(Sort sort) {
  std::size_t index = sampler_.below(sort.constructors().size());
  if (sort.constructors()[index].fields.empty() && sampler_.below(8) != 0)
    index = (index + 1) % sort.constructors().size();
  const auto largest = sampler_.one_of<std::size_t>({1, 2, 3, 4, kLargest / 2});
  std::vector<Value> fields;
  for (const Field& field : sort.constructors()[index].fields)
    fields.push_back(field.sort.is_datatype() ? pick(field.sort, largest) : draw(field.sort));
  return construct(sort, index, std::move(fields));
}

Value Stock::mutate(Value value, Sort sort) {
  if (!sort.is_datatype()) return draw(sort);
  std::vector<Value> fields = fields_of(value, sort);
  if (fields.empty() || sampler_.below(6) == 0) return pick(sort, 1);
  const std::size_t constructor = heap_.constructor_of(value);
  const std::size_t index = sampler_.below(fields.size());
  fields[index] = mutate(fields[index], sort.constructors()[constructor].fields[index].sort);
  return construct(sort, constructor, std::move(fields));
}

/// The same shape, with keys that increase from left to right.
Value Stock::renumber(Value value, Sort sort, const Units::Unit* keys, Value& last) {
  if (sort.is_int()) return last += sampler_.one_of<Value>({1, 1, 2});
  std::vector<std::vector<std::size_t>>& orders = orders_[keys][sort];
  while (orders.size() < sort.constructors().size())
    orders.push_back(fields_in_order(sort, orders.size(), keys, units_));
  const std::size_t constructor = heap_.constructor_of(value);
  std::vector<Value> fields = fields_of(value, sort);
  for (const std::size_t index : orders[constructor])
    fields[index] = renumber(fields[index], sort.constructors()[constructor].fields[index].sort, keys, last);
  return heap_.construct(constructor, fields);
}

void Stock::suggest(Value value, Sort sort) {
  if (sort.is_datatype() && size_of(value, sort) <= kLargest) suggested_[sort].push_back(value);
}

void Stock::keep(Value value, Sort sort, std::size_t merit) {
  const std::size_t size = size_of(value, sort);
  if (!sort.is_datatype() || size > kLargest) return;
  std::vector<Value>& shelf = shelves_[sort][merit][size];
  if (std::ranges::find(shelf, value) != shelf.end()) return;
  (shelf.size() < kShelfLength ? shelf.emplace_back() : shelf[sampler_.below(kShelfLength)]) = value;
  // The parts of a valid value are mostly valid.
  const std::vector<Field>& fields = sort.constructors()[heap_.constructor_of(value)].fields;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (fields[i].sort != sort || size <= 2) keep(heap_.field_of(value, i), fields[i].sort, merit);
  }
}

std::size_t Stock::size_of(Value value, Sort sort) const {
  if (!sort.is_datatype()) return 0;
  const std::vector<Field>& fields = sort.constructors()[heap_.constructor_of(value)].fields;
  std::size_t size = fields.empty() ? 0 : 1;
  for (std::size_t i = 0; i < fields.size() && size <= kLargest; ++i)
    size += size_of(heap_.field_of(value, i), fields[i].sort);
  return size;
}

std::vector<Value> Stock::fields_of(Value value, Sort sort) const {
  std::vector<Value> fields(sort.constructors()[heap_.constructor_of(value)].fields.size());
  for (std::size_t i = 0; i < fields.size(); ++i) fields[i] = heap_.field_of(value, i);
  return fields;
}

void Stock::gather_numbers(Value value, Sort sort, std::vector<Value>& numbers) const {
  if (sort.is_int()) numbers.push_back(value);
  if (!sort.is_datatype()) return;
  const std::vector<Field>& fields = sort.constructors()[heap_.constructor_of(value)].fields;
  for (std::size_t i = 0; i < fields.size() && numbers.size() < 4 * kLargest; ++i)
    gather_numbers(heap_.field_of(value, i), fields[i].sort, numbers);
}

}  // namespace catabs::runs
