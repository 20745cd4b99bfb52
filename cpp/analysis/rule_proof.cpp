#include "analysis/rule_proof.h"

#include "analysis/cases.h"
#include "chc/build.h"
#include "smt/solver.h"

namespace catabs {
namespace {

bool is_impossible(const Term& formula) { return smt::satisfiability(formula) == smt::Answer::Unsat; }

Term uncovered(const std::vector<Case>& cases) {
  Terms covered;
  for (const Case& each : cases) {
    covered.push_back(quantify(Op::Exists, each.locals, conjunction(each.conditions)));
  }
  return negation(disjunction(covered));
}

Term gives(const std::vector<Case>& cases, const Terms& results) {
  Terms ways;
  for (const Case& each : cases) ways.push_back(substitute(each.formula(results), renaming(each.locals)));
  return disjunction(ways);
}

class RuleProver {
 public:
  RuleProver(const Scheme& scheme, std::size_t constructor, const SchemeOf& scheme_of)
      : scheme_(scheme),
        constructor_(constructor),
        cases_(scheme.rules[constructor].cases),
        scheme_of_(scheme_of) {}

  RuleProof prove() {
    if (is_functional()) prove_total();
    return std::move(proof_);
  }

 private:
  bool is_functional() {
    if (scheme_.functions.empty() || cases_.empty() || (cases_.size() == 1 && cases_[0].locals.empty()))
      return true;
    Fault fault{constructor_};
    Terms same;
    for (const Symbol& function : scheme_.functions) {
      fault.first.push_back(fresh_variable("First", function.result()));
      fault.second.push_back(fresh_variable("Second", function.result()));
      same.push_back(equal(fault.first.back(), fault.second.back()));
    }
    fault.formula = remaining(
        conjunction({gives(cases_, fault.first), gives(cases_, fault.second), negation(conjunction(same))}));
    if (fault.formula) proof_.fault = std::move(fault);
    return !proof_.fault;
  }

  void prove_total() {
    ExplicitCases found = make_explicit(cases_);
    Term gap = remaining(uncovered(found.cases));
    if (!gap) {
      shorten(found);
      proof_.values.emplace();
      for (std::size_t i = 0; i < scheme_.functions.size(); ++i) {
        proof_.values->push_back(merged_value(found.cases, i));
      }
      return;
    }
    if (!found.exact) gap = remaining(uncovered(cases_));
    if (gap) proof_.fault = Fault{constructor_, gap};
  }

  /// Null if `failure` is impossible. Else the failure, narrowed by what is known about the calls in it.
  Term remaining(const Term& failure) {
    if (failure.is(Op::False) || is_impossible(failure)) return {};
    const Terms calls = calls_in({failure});
    std::vector<Symbol> hoped;
    for (const Term& each : calls) {
      if (each.sort().is_int()) hoped.push_back(each.symbol());
    }
    if (hoped.empty() || any_subterm(failure, [](const Term& term) { return term.is(Op::Exists); }))
      return failure;
    Term narrowed = conjunction({failure, nonnegative_calls(failure, hoped)});
    if (!is_impossible(narrowed)) return narrowed;

    const std::vector<Symbol> proved = nonnegative_functions(calls, scheme_of_);
    narrowed = conjunction({failure, nonnegative_calls(failure, proved)});
    if (!is_impossible(narrowed)) return narrowed;
    proof_.nonnegative.insert(proof_.nonnegative.end(), proved.begin(), proved.end());
    return {};
  }

  /// Drops the guesses that are not needed and the conditions that the range facts imply.
  void shorten(ExplicitCases& found) const {
    const auto follows = [&](const Term& formula) {
      return smt::is_valid(implies(nonnegative_calls(formula, proof_.nonnegative), formula));
    };
    for (std::size_t i = found.cases.size(); !found.exact && i-- > 0;) {
      std::vector<Case> others = found.cases;
      others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
      if (follows(negation(uncovered(others)))) found.cases = std::move(others);
    }
    if (proof_.nonnegative.empty()) return;
    for (Case& each : found.cases) std::erase_if(each.conditions, follows);
  }

  const Scheme& scheme_;
  std::size_t constructor_;
  const std::vector<Case>& cases_;
  const SchemeOf& scheme_of_;
  RuleProof proof_;
};

}  // namespace

RuleProof prove_rule(const Scheme& scheme, std::size_t constructor, const SchemeOf& scheme_of) {
  return RuleProver(scheme, constructor, scheme_of).prove();
}

}  // namespace catabs
