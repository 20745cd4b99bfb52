#include "engines/induction/targets.h"

#include <algorithm>

#include "analysis/functions/closed_forms.h"
#include "chc/build.h"

namespace catabs::induction {
namespace {

/// The application with new variables as arguments, but for `depth` levels of those that it waits for.
Term pattern_of(const Term& application, int depth, const Theory& theory) {
  const RecursiveFunction& function = theory.function(application.symbol());
  Terms args = fresh_variables("X", application.symbol().sorts());
  const auto waited =
      std::ranges::find_if(function.descent, [&](std::size_t i) { return application[i].is(Op::Apply); });
  if (depth > 0 && !theory.is_associative(application.symbol()) && waited != function.descent.end())
    args[*waited] = pattern_of(application[*waited], depth - 1, theory);
  // The element between two sequences often decides what becomes of them.
  if (theory.is_associative(application.symbol()) && application[1].is(Op::Construct) &&
      application[1].args().size() > 1)
    args[1] = construct_fresh(application.sort(), application[1].constructor());
  return application.with_args(std::move(args));
}

}  // namespace

void Targets::note(const Terms& literals, const Theory& theory) {
  for (const Term& application : calls_in(literals)) {
    if (theory.is_associative(application.symbol())) continue;
    const Term plain = pattern_of(application, 0, theory);
    std::size_t calls = 1;
    for (int depth = 1; depth <= 2; ++depth) {
      const Term pattern = pattern_of(application, depth, theory);
      if (std::exchange(calls, calls_in({pattern}).size()) < calls) add(pattern, 4);
    }
    const Sort sort = application.sort();
    if (!sort.is_datatype() || is_two_valued(sort)) continue;
    if (is_recursive(sort) && plain.args().size() > 1) add(plain, 1);
    for (std::size_t index = 0; datatypes_within({sort}).size() == 1 && !is_recursive(sort) &&
                                sort.constructors().size() > 1 && index < sort.constructors().size();
         ++index)
      add(is_constructor(plain, index), 2);
  }
}

void Targets::add(const Term& pattern, std::size_t weight) {
  const Terms variables = variables_of({pattern});
  const Term standard = substitute(pattern, bind(variables, standard_variables_.take(variables)));
  const auto [entry, is_new] = votes_.try_emplace(standard, 0);
  entry->second += weight;
  if (is_new) waiting_.push_back(standard);
}

Terms Targets::take(std::size_t most) {
  std::ranges::stable_sort(waiting_, std::greater(), [&](const Term& target) { return votes_.at(target); });
  const auto end = waiting_.begin() + static_cast<std::ptrdiff_t>(std::min(most, waiting_.size()));
  Terms taken(waiting_.begin(), end);
  waiting_.erase(waiting_.begin(), end);
  return taken;
}

}  // namespace catabs::induction
