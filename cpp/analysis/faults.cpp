#include "analysis/faults.h"

#include <fmt/core.h>

#include <algorithm>

#include "chc/build.h"
#include "front/prolog/writing/prolog_terms.h"
#include "smt/solver.h"

namespace catabs {
namespace {

/// Writes atoms with the values that a model gives to the variables that matter.
class Example {
 public:
  explicit Example(const Term& formula) : formula_(formula) {
    solver_.add(formula);
    found_ = solver_.check() == smt::Answer::Sat;
  }

  bool found() const { return found_; }

  std::string atom(const Scheme& scheme, const Terms& parameters, const Term& subject, const Terms& results) {
    return writer_.atom(scheme.roles.atom(values(parameters), subject, values(results)));
  }

  Terms values(Terms terms) {
    const Terms calls = calls_in({formula_});
    for (Term& term : terms) {
      // What is said of a field that catamorphisms are called on is said by their results.
      const bool shown_by_calls = std::any_of(calls.begin(), calls.end(),
                                              [&](const Term& each) { return each.args().back() == term; });
      if (!found_ || shown_by_calls || (term.is_variable() && !occurs_in(term, formula_))) continue;
      if (const Term value = solver_.value(term)) term = value;
    }
    return terms;
  }

  /// ", when len(T, 3)": the results of the calls on fields.
  std::string assumptions(const SchemeOf& scheme_of) {
    std::string text;
    TermSet told;
    for (const Term& each : found_ ? calls_in({formula_}) : Terms{}) {
      const Scheme& callee = scheme_of(each.symbol());
      Terms results;
      for (const Symbol& function : callee.functions) {
        const Term result = call(function, each.args());
        results.push_back(occurs_in(result, formula_) ? result : fresh_variable("_", function.result()));
      }
      if (!told.insert(call(callee.functions[0], each.args())).second) continue;
      text += text.empty() ? ", given " : " and ";
      text += atom(callee, {each.args().begin(), each.args().end() - 1}, each.args().back(), results);
    }
    return text;
  }

 private:
  Term formula_;
  smt::Solver solver_;
  bool found_ = false;
  PrologWriter writer_;
};

}  // namespace

Diagnostic describe(const Fault& fault, const Scheme& scheme, const SchemeOf& scheme_of) {
  Example example(fault.formula);
  const Term subject = construct(scheme.subject_sort(), fault.constructor,
                                 example.values(scheme.rules[fault.constructor].fields));
  const auto atom = [&](const Terms& results) {
    return example.atom(scheme, scheme.parameters, subject, results);
  };
  Terms any;
  for (const Symbol& function : scheme.functions) any.push_back(fresh_variable("Result", function.result()));

  const bool partial = fault.first.empty();
  const std::string name = to_string(scheme.roles.predicate);
  Diagnostic error{.place = scheme.roles.place};
  if (!example.found()) {
    error.message = fmt::format("catamorphism {} could not be proved {} for {}", name,
                                partial ? "total" : "functional", atom(any));
    error.hint = "define each result by an equation";
    return error;
  }
  if (partial) {
    error.message = fmt::format("catamorphism {} is not total: no clause covers {}", name, atom(any));
    error.hint = "a catamorphism needs a result for every input: add a clause for this case";
  } else {
    const std::string first = atom(fault.first);
    error.message = fmt::format("catamorphism {} is not functional: both {} and {} hold", name, first,
                                atom(fault.second));
    error.hint =
        "a catamorphism has one result for each input: define every result, in cases that don't overlap";
  }
  if (const std::string given = example.assumptions(scheme_of); !given.empty()) {
    error.message += given;
    error.hint += " (even if a call on a field never gives such a result)";
  }
  return error;
}

}  // namespace catabs
