#include "analysis/functions/tester.h"

#include <algorithm>

#include "analysis/functions/patterns.h"
#include "chc/build.h"
#include "chc/normalize.h"
#include "support/interrupt.h"

namespace catabs {
namespace {

constexpr std::size_t kValuesPerSize = 24;
constexpr std::size_t kSizes = 7;
constexpr std::size_t kMostEndlessRuns = 40;

/// A value of a sort that the sampler leaves open; null if there is none.
Term small_value(Sort sort, Random& random) {
  constexpr std::size_t kChoices = 4;
  const auto choice = static_cast<int>(random.below(kChoices));
  if (sort.is_bool()) return boolean(choice % 2 == 0);
  if (sort.is_int()) return integer(choice);
  if (sort.is_numeric())
    return number(mpq_class(2 * static_cast<int>(random.below(kChoices)) - choice) / 2, sort);
  if (sort.is_bit_vector()) return bit_vector(choice - 1, sort.width());
  if (sort.is_string()) return string_value(std::string(static_cast<std::size_t>(choice), 'a'));
  if (!sort.is_array() || !default_value(sort)) return default_value(sort);
  Term array = const_array(sort, small_value(sort.arguments()[1], random));
  for (int stores = 0; stores < choice; ++stores) {
    const Term index = small_value(sort.arguments()[0], random);
    if (index) array = make(Op::Store, {array, index, small_value(sort.arguments()[1], random)});
  }
  return array;
}

struct CellBuilder {
  ValueHeap& heap;
  Random& random;

  static Value scalar(Sort /*sort*/, std::int64_t number) { return number; }
  Value open(Sort sort) const { return heap.encode(small_value(sort, random)); }
  Value construct(std::size_t constructor, std::span<const Value> fields) const {
    return std::ranges::count(fields, kUndefined) > 0 ? kUndefined : heap.construct(constructor, fields);
  }
};

}  // namespace

Value Tester::generate(Sort sort, std::size_t size) {
  constexpr std::size_t kElements = 4;
  const std::size_t count = sort.is_int() ? size + 2 : kElements;
  random_.numbers = {.low = random_.below(3) == 0 ? 1 - static_cast<std::int64_t>(count) : 0, .count = count};
  if (random_.numbers.low < 0) random_.numbers.count = 2 * count - 1;
  return random_.value(sort, size, CellBuilder{interpreter_.heap(), random_});
}

const std::vector<Value>& Tester::pool(Sort sort) {
  std::vector<Value>& values = pools_[sort];
  while (values.size() < kSizes * kValuesPerSize) {
    poll_interrupt();
    values.push_back(generate(sort, values.size() / kValuesPerSize));
  }
  return values;
}

std::vector<Value> Tester::sample(const Terms& variables, std::size_t test) {
  constexpr std::size_t kTestsPerSize = 20;
  const std::size_t sizes = std::min(kSizes, 2 + test / kTestsPerSize);
  std::vector<Value> values;
  for (const Term& variable : variables) {
    const std::vector<Value>& choices = pool(variable.sort());
    // Premises often ask for equal values, which chance alone would seldom give.
    const std::size_t twin = random_.below(4 * variables.size());
    const bool repeats = twin < values.size() && variables[twin].sort() == variable.sort();
    values.push_back(repeats ? values[twin] : choices[random_.below(sizes * kValuesPerSize)]);
  }
  return values;
}

bool Tester::can_hold(const Term& formula) {
  return count_true(conjunction(solve_patterns(conjuncts(formula))), 1) > 0;
}

bool Tester::can_hold_together(const Terms& formulas) {
  const std::optional<Clause> normal = normalize({.constraints = formulas});
  return normal && can_hold(conjunction(eliminate_local_variables(*normal).constraints));
}

std::size_t Tester::count_true(const Term& formula, std::size_t enough) {
  poll_interrupt();
  const Terms variables = variables_of({formula});
  const Interpreter::Program program = interpreter_.compile(formula, variables);
  std::size_t count = 0;
  std::size_t endless = 0;
  for (std::size_t test = 0; test < kTests && count < enough && endless < kMostEndlessRuns; ++test) {
    if (interpreter_.run(program, sample(variables, test)) == 1) ++count;
    if (interpreter_.is_exhausted()) ++endless;
  }
  return count;
}

}  // namespace catabs
