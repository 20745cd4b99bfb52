#include "analysis/ranges.h"

#include <algorithm>

#include "chc/build.h"
#include "smt/solver.h"

namespace catabs {
namespace {

bool contains(const std::vector<Symbol>& functions, const Symbol& function) {
  return std::find(functions.begin(), functions.end(), function) != functions.end();
}

/// That some rule gives the function a negative value.
Term goes_negative(const Symbol& function, const Scheme& scheme) {
  Terms ways;
  for (const Rule& rule : scheme.rules) {
    for (const Case& each : rule.cases) {
      const Term& value = each.values[scheme.result_of(function)];
      ways.push_back(conjunction({conjunction(each.conditions), make(Op::Lt, {value, integer(0)})}));
    }
  }
  return disjunction(ways);
}

}  // namespace

std::vector<Symbol> nonnegative_functions(const Terms& calls, const SchemeOf& scheme_of) {
  std::vector<Symbol> functions;
  for (Terms pending = calls; !pending.empty();) {
    const Symbol function = pending.back().symbol();
    pending.pop_back();
    if (!function.result().is_int() || contains(functions, function)) continue;
    functions.push_back(function);
    for (const Term& inner : calls_of(scheme_of(function))) pending.push_back(inner);
  }
  while (true) {
    const auto refuted = std::find_if(functions.begin(), functions.end(), [&](const Symbol& function) {
      const Term negative = goes_negative(function, scheme_of(function));
      return !smt::is_valid(implies(nonnegative_calls(negative, functions), negation(negative)));
    });
    if (refuted == functions.end()) return functions;
    functions.erase(refuted);
  }
}

Term nonnegative_calls(const Term& formula, const std::vector<Symbol>& functions) {
  Terms facts;
  for (const Term& each : calls_in({formula})) {
    if (contains(functions, each.symbol())) facts.push_back(make(Op::Ge, {each, integer(0)}));
  }
  return conjunction(facts);
}

}  // namespace catabs
