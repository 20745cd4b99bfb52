#include "engines/induction/tester.h"

#include <algorithm>

#include "chc/build.h"
#include "engines/induction/patterns.h"
#include "support/interrupt.h"

namespace catabs::induction {
namespace {

constexpr std::size_t kValuesPerSize = 24;
constexpr std::size_t kSizes = 7;

struct CellBuilder {
  Interpreter& interpreter;

  static Value scalar(Sort /*sort*/, std::int64_t number) { return number; }
  Value open(Sort sort) const {
    const Term value = sort.is_datatype() ? default_value(sort) : Term();
    return value ? interpreter.run(interpreter.compile(value, {}), {}) : kUndefined;
  }
  Value construct(std::size_t constructor, std::span<const Value> fields) const {
    return std::ranges::count(fields, kUndefined) > 0 ? kUndefined
                                                      : interpreter.construct(constructor, fields);
  }
};

}  // namespace

Value Tester::generate(Sort sort, std::size_t size) {
  constexpr std::size_t kElements = 4;
  const std::size_t count = sort.is_int() ? size + 2 : kElements;
  random_.numbers = {.low = random_.below(3) == 0 ? 1 - static_cast<std::int64_t>(count) : 0, .count = count};
  if (random_.numbers.low < 0) random_.numbers.count = 2 * count - 1;
  return random_.value(sort, size, CellBuilder{interpreter_});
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

std::size_t Tester::count_true(const Term& formula, std::size_t enough) {
  poll_interrupt();
  const Terms variables = variables_of({formula});
  const Interpreter::Program program = interpreter_.compile(formula, variables);
  std::size_t count = 0;
  for (std::size_t test = 0; test < kTests && count < enough; ++test) {
    if (interpreter_.run(program, sample(variables, test)) == 1) ++count;
  }
  return count;
}

}  // namespace catabs::induction
