#include "check/induction_obligations.h"

#include <algorithm>

#include "chc/build.h"
#include "support/interrupt.h"

namespace catabs {
namespace {

/// Implies that `value` lies below `variable`, in an order without infinite descending chains: that of
/// the positive integers, or of the number of constructors in a datatype value.
Term lies_below(const Term& value, const Term& variable) {
  if (variable.sort().is_int()) {
    return conjunction({make(Op::Lt, {value, variable}), make(Op::Gt, {variable, integer(0)})});
  }
  if (value.is(Op::Construct) && value.sort() == variable.sort()) {
    // The same constructor on fields of which none is larger and some datatype value is smaller.
    Terms no_larger{is_constructor(variable, value.constructor())};
    Terms smaller;
    for (std::size_t i = 0; i < value.args().size(); ++i) {
      const Term field = select_field(variable, value.constructor(), i);
      smaller.push_back(field.sort().is_datatype() ? lies_below(value[i], field) : boolean(false));
      no_larger.push_back(disjunction({equal(value[i], field), smaller.back()}));
    }
    return conjunction({conjunction(no_larger), disjunction(smaller)});
  }
  // A selector gives a proper part only of a value that has its constructor.
  Terms tests;
  for (const Term* part = &value; part->is(Op::Field); part = &(*part)[0]) {
    tests.push_back(is_constructor((*part)[0], part->constructor()));
    if ((*part)[0] == variable) return conjunction(tests);
  }
  return boolean(false);
}

Term descends(const Terms& values, const Terms& variables, const std::vector<std::size_t>& descent) {
  Terms ways;
  Terms unchanged;
  for (const std::size_t i : descent) {
    ways.push_back(conjunction({conjunction(unchanged), lies_below(values[i], variables[i])}));
    unchanged.push_back(equal(values[i], variables[i]));
  }
  return disjunction(ways);
}

/// Every recursive call on the branches that are taken descends, whatever the calls return.
Obligation termination_of(const RecursiveFunction& function) {
  TermMap<Term> safe;
  for (const Term& term : subterms({function.body})) {
    Terms parts;
    for (const Term& arg : term.args()) parts.push_back(safe.at(arg));
    if (term.is(Op::Ite) && parts[1] != parts[2]) parts = {parts[0], ite(term[0], parts[1], parts[2])};
    if (term.is(Op::Apply) && term.symbol() == function.symbol) {
      parts.push_back(descends(term.args(), function.parameters, function.descent));
    }
    safe.emplace(term, conjunction(parts));
  }
  return {"the termination of " + function.symbol.name(), {}, {}, safe.at(function.body)};
}

Obligation truth_of(const Proof& proof, std::size_t index) {
  const Theorem& theorem = proof.theorems[index];
  Obligation obligation{"theorem " + std::to_string(index + 1), {}, {}, theorem.formula};
  for (const Term& application : theorem.unfoldings) {
    poll_interrupt();
    const auto function =
        std::ranges::find(proof.functions, application.symbol(), &RecursiveFunction::symbol);
    const Term value = function->body_at(application.args());
    obligation.equations.push_back(equal(application, value));
  }
  for (const auto& [used, values] : theorem.instances) {
    const Term instance = proof.theorems[used].said_of(values);
    obligation.assumptions.push_back(
        used < index ? instance : implies(descends(values, theorem.variables, theorem.descent), instance));
  }
  return obligation;
}

}  // namespace

std::vector<Obligation> induction_obligations(const Proof& proof) {
  std::vector<Obligation> obligations;
  for (const RecursiveFunction& function : proof.functions) obligations.push_back(termination_of(function));
  for (std::size_t index = 0; index < proof.theorems.size(); ++index)
    obligations.push_back(truth_of(proof, index));
  return obligations;
}

}  // namespace catabs
