#include "engines/induction/explorer.h"

#include <algorithm>

#include "chc/build.h"

namespace catabs::induction {
namespace {

TermBank::Grammar free_grammar(const std::vector<RecursiveFunction>& functions, Tester& tester) {
  constexpr std::size_t kColumnLength = 24;
  constexpr std::size_t kTermsPerSize = 6'000;
  TermBank::Grammar grammar{.functions = functions, .terms_per_size = kTermsPerSize};
  for (const Sort sort : sorts_around(functions)) {
    const std::size_t count = sort.is_datatype() && is_recursive(sort) ? 3 : (sort.is_bool() ? 0 : 2);
    for (std::size_t i = 0; i < count; ++i) grammar.variables.push_back(fresh_variable("X", sort));
  }
  for (std::size_t test = 0; test < kColumnLength; ++test)
    grammar.tests.push_back(tester.sample(grammar.variables, 20 + 2 * test));
  return grammar;
}

}  // namespace

Explorer::Explorer(const std::vector<RecursiveFunction>& functions, Tester& tester)
    : bank_(free_grammar(functions, tester), tester.interpreter()) {}

Terms Explorer::next_size() {
  Terms equations = bank_.grow();
  TermMap<std::size_t> generality;
  for (const Term& equation : equations) generality.emplace(equation, variables_of({equation}).size());
  std::ranges::stable_sort(equations, std::greater(),
                           [&](const Term& equation) { return generality.at(equation); });
  return equations;
}

}  // namespace catabs::induction
