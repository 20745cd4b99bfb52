#include "engines/induction/tester.h"

#include <algorithm>

#include "chc/build.h"
#include "engines/induction/patterns.h"
#include "support/interrupt.h"

namespace catabs::induction {
namespace {

constexpr std::size_t kValuesPerSize = 24;
constexpr std::size_t kSizes = 7;
constexpr std::size_t kLargestElement = 3;

bool leads_back(Sort field, Sort owner) {
  return field.is_datatype() && is_recursive(field) && is_within(owner, field);
}

}  // namespace

Value Tester::generate(Sort sort, std::size_t size) {
  if (sort.is_bool()) return static_cast<Value>(random_.below(2));
  if (sort.is_int()) return static_cast<Value>(random_.below(size + 2)) * (random_.below(5) == 0 ? -1 : 1);
  if (!sort.is_datatype() || !default_value(sort)) return kUndefined;
  const auto branches = [&](std::size_t constructor) {
    const std::vector<Field>& fields = sort.constructors()[constructor].fields;
    return static_cast<std::size_t>(std::count_if(fields.begin(), fields.end(),
                                                  [&](const Field& f) { return leads_back(f.sort, sort); }));
  };
  std::vector<std::size_t> fitting;
  for (std::size_t index = 0; index < sort.constructors().size(); ++index) {
    if (!is_recursive(sort) || (branches(index) > 0) == (size > 0)) fitting.push_back(index);
  }
  if (fitting.empty()) return interpreter_.run(interpreter_.compile(default_value(sort), {}), {});
  const std::size_t constructor = fitting[random_.below(fitting.size())];
  std::size_t open = branches(constructor);
  std::size_t left = size > 0 ? size - 1 : 0;
  std::vector<Value> fields;
  for (const Field& field : sort.constructors()[constructor].fields) {
    std::size_t share = random_.below(kLargestElement + 1);
    if (leads_back(field.sort, sort)) {
      share = --open == 0 ? left : random_.below(left + 1);
      left -= share;
    }
    fields.push_back(generate(field.sort, share));
    if (fields.back() == kUndefined) return kUndefined;
  }
  return interpreter_.construct(constructor, fields);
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
