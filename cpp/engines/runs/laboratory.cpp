#include "engines/runs/laboratory.h"

#include "support/interrupt.h"

namespace catabs::runs {
namespace {

std::vector<RecursiveFunction> joined(std::vector<RecursiveFunction> first,
                                      const std::vector<RecursiveFunction>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Interpreter interpreter_of(const std::vector<RecursiveFunction>& functions) {
  Interpreter interpreter;
  interpreter.define(functions);
  return interpreter;
}

}  // namespace

Laboratory::Laboratory(Program read)
    : program(std::move(read)),
      definitions(joined(program.functional.functions, inventions.functions)),
      interpreter_(interpreter_of(definitions)) {
  for (const RecursiveFunction& function : definitions) functions.emplace(function.symbol, &function);
}

bool Laboratory::explore(std::size_t work, std::size_t rows) {
  rows_ = rows;
  return runner_.explore(work);
}

Table Laboratory::tabulate(const Predicate& predicate, const Language& language) {
  Vocabulary vocabulary = vocabulary_of(predicate, program.results_of(predicate), language, units);
  const std::size_t count = rows_ / (vocabulary.parameters.empty() ? 1 : 2);
  return tabulate(std::move(vocabulary), runner_.atoms_of(predicate, count), language);
}

Table Laboratory::tabulate(Sort datatype, const Language& language) {
  std::vector<Tuple> values;
  std::unordered_set<Value> seen;
  for (std::size_t i = 0; i < 2 * rows_ / 5; ++i) {
    stock_.vary();
    const Value value = stock_.draw(datatype);
    // The few smallest values should meet many parameters.
    if (seen.insert(value).second || stock_.size_of(value, datatype) == 0) values.push_back({value});
  }
  return tabulate(vocabulary_of(datatype, language, units), values, language);
}

Table Laboratory::tabulate(Vocabulary vocabulary, const std::vector<Tuple>& arguments,
                           const Language& language) {
  const Terms variables = vocabulary.variables();
  const std::vector<Sort> sorts = sorts_of(variables);
  std::vector<std::pair<Interpreter::Program, Interpreter::Program>> programs;
  for (const Feature& feature : vocabulary.features)
    programs.emplace_back(interpreter_.compile(feature.guard, variables),
                          interpreter_.compile(feature.value, variables));
  const std::size_t repeats =
      vocabulary.parameters.empty() || arguments.empty() ? 1 : rows_ / arguments.size();
  std::vector<Observation> samples;
  for (std::size_t row = 0; row < repeats * arguments.size(); ++row) {
    poll_interrupt();
    Tuple values = arguments[row / repeats];
    stock_.vary();
    for (const Term& parameter : vocabulary.parameters)
      values.push_back(stock_.draw_near(parameter.sort(), values, sorts));
    Observation& sample = samples.emplace_back();
    for (const auto& [guard, value] : programs) {
      const bool is_datatype = vocabulary.features[sample.size()].value.sort().is_datatype();
      const Value seen = interpreter_.run(guard, values) == 1 ? interpreter_.run(value, values) : kUndefined;
      sample.push_back(is_datatype && seen != kUndefined
                           ? static_cast<Value>(interpreter_.heap().constructor_of(seen))
                           : seen);
    }
  }
  std::vector<Gauge> gauges = choose_gauges(vocabulary.features, samples, language, units);
  return {std::move(vocabulary), std::move(gauges), samples};
}

}  // namespace catabs::runs
