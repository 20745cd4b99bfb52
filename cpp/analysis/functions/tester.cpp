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
  Value stride;

  Value scalar(Sort sort, std::int64_t number) const { return sort.is_int() ? stride * number : number; }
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
  // Search trees and sorted lists are rare among random values.
  const bool ascends = sort.is_datatype() && random_.below(3) == 0;
  if (ascends)
    random_.numbers = {.order = Sampler::Numbers::Order::Ascending, .low = -1, .count = 2 + random_.below(3)};
  return random_.value(sort, size, CellBuilder{interpreter_.heap(), random_, ascends ? 2 : 1});
}

const std::vector<Value>& Tester::pool(Sort sort) {
  std::vector<Value>& values = pools_[sort];
  while (values.size() < kSizes * kValuesPerSize) {
    poll_interrupt();
    values.push_back(generate(sort, values.size() / kValuesPerSize));
  }
  return values;
}

Value Tester::pick(const Terms& variables, std::size_t index, const std::vector<Value>& others,
                   std::size_t sizes) {
  const Sort sort = variables[index].sort();
  // Premises often ask for equal values, which chance alone would seldom give.
  const std::size_t twin = random_.below(4 * variables.size());
  if (twin < others.size() && variables[twin].sort() == sort) return others[twin];
  // The more values there are, the more of them must be empty for a premise to hold.
  const bool is_least = sort.is_datatype() && variables.size() > 3 && random_.below(4) == 0;
  return pool(sort)[random_.below((is_least ? 1 : sizes) * kValuesPerSize)];
}

std::vector<Value> Tester::sample(const Terms& variables, std::size_t test) {
  constexpr std::size_t kTestsPerSize = 20;
  const std::size_t sizes = std::min(kSizes, 2 + test / kTestsPerSize);
  std::vector<Value> values;
  while (values.size() < variables.size()) values.push_back(pick(variables, values.size(), values, sizes));
  return values;
}

/// A local search: it changes one variable of a literal that fails, and keeps the change unless more fail
/// then.
bool Tester::can_repair(const Terms& literals) {
  constexpr std::size_t kStarts = 10;
  const Terms variables = variables_of(literals);
  std::vector<Interpreter::Program> programs;
  std::vector<std::vector<std::size_t>> mentioned(literals.size());
  std::vector<std::vector<std::size_t>> users(variables.size());
  for (std::size_t literal = 0; literal < literals.size(); ++literal) {
    programs.push_back(interpreter_.compile(literals[literal], variables));
    for (const Term& variable : variables_of({literals[literal]})) {
      mentioned[literal].push_back(std::ranges::find(variables, variable) - variables.begin());
      users[mentioned[literal].back()].push_back(literal);
    }
  }
  std::size_t endless = 0;
  for (std::size_t start = 0; start < kStarts; ++start) {
    std::vector<Value> values = sample(variables, 4 * start);
    const auto fails = [&](std::size_t literal) {
      const bool holds = interpreter_.run(programs[literal], values) == 1;
      if (interpreter_.is_exhausted()) ++endless;
      return !holds;
    };
    std::vector<std::size_t> failing;
    for (std::size_t literal = 0; literal < literals.size(); ++literal) {
      if (fails(literal)) failing.push_back(literal);
    }
    for (std::size_t move = 0; move < 16 + 6 * variables.size() && !failing.empty(); ++move) {
      const std::vector<std::size_t>& choices = mentioned[failing[random_.below(failing.size())]];
      if (choices.empty() || endless > kMostEndlessRuns) return false;
      const std::size_t index = choices[random_.below(choices.size())];
      const Value before =
          std::exchange(values[index], pick(variables, index, values, 2 + random_.below(kSizes - 1)));
      std::vector<std::size_t> after = failing;
      std::erase_if(after,
                    [&](std::size_t literal) { return std::ranges::count(users[index], literal) > 0; });
      for (const std::size_t literal : users[index]) {
        if (after.size() <= failing.size() && fails(literal)) after.push_back(literal);
      }
      if (after.size() <= failing.size())
        failing = std::move(after);
      else
        values[index] = before;
    }
    if (failing.empty()) return true;
  }
  return false;
}

bool Tester::can_hold(const Term& formula) {
  const Terms literals = solve_patterns(conjuncts(formula));
  return count_true(conjunction(literals), 1) > 0 || (literals.size() > 2 && can_repair(literals));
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
