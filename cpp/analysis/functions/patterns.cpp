#include "analysis/functions/patterns.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/substitution.h"

namespace catabs {
namespace {

/// Adds what it takes for `value` to fit the pattern, and binds the variables that `source` lacks.
void take_apart(const Term& value, const Term& pattern, const Term& source, Terms& tests,
                Substitution& bindings) {
  if (pattern.is_variable() && !occurs_in(pattern, source) && bindings.emplace(pattern, value).second) return;
  if (!pattern.is(Op::Construct) || pattern.is_value()) {
    tests.push_back(equal(value, pattern));
    return;
  }
  if (pattern.sort().constructors().size() > 1) tests.push_back(is_constructor(value, pattern.constructor()));
  for (std::size_t field = 0; field < pattern.args().size(); ++field) {
    take_apart(select_field(value, pattern.constructor(), field), pattern[field], source, tests, bindings);
  }
}

}  // namespace

Terms solve_patterns(Terms literals) {
  for (auto literal = literals.begin(); literal != literals.end(); ++literal) {
    for (std::size_t side = 0; side < 2 && literal->is(Op::Eq); ++side) {
      const Term& source = (*literal)[side];
      if (!source.is(Op::Apply) || !(*literal)[1 - side].is(Op::Construct)) continue;
      Terms tests;
      Substitution bindings;
      take_apart(source, (*literal)[1 - side], source, tests, bindings);
      if (bindings.empty()) continue;
      literals.insert(literals.erase(literal), tests.begin(), tests.end());
      return solve_patterns(substitute(literals, bindings));
    }
  }
  return literals;
}

std::size_t tree_size(const Terms& terms) {
  constexpr std::size_t kHuge = 1'000'000'000;
  TermMap<std::size_t> sizes;
  std::size_t largest = 0;
  for (const Term& term : subterms(terms)) {
    std::size_t size = 1;
    for (const Term& arg : term.args()) size = std::min(kHuge, size + sizes.at(arg));
    sizes.emplace(term, size);
    largest = std::max(largest, size);
  }
  return largest;
}

}  // namespace catabs
