#include "engines/runs/circuit.h"

#include <algorithm>

#include "analysis/functions/interpreter.h"
#include "chc/build.h"

namespace catabs::runs {
namespace {

bool is_scalar(const Term& term) { return term.sort().is_int() || term.sort().is_bool(); }

Value scalar_value(const Term& term) {
  if (term && term.sort().is_bool()) return term.is(Op::True) ? 1 : 0;
  return term && mpz_class(term.number()).fits_sint_p() ? mpz_class(term.number()).get_si() : kUndefined;
}

/// The value of an input that decides a connective by itself.
Value decisive_value(Op op, std::size_t position) {
  return op == Op::And || (op == Op::Implies && position == 0) ? 0 : 1;
}

bool is_connective(Op op) { return op == Op::And || op == Op::Or || op == Op::Implies; }

}  // namespace

Circuit::Wire Circuit::wire(const Term& term) {
  if (const auto known = wires_.find(term); known != wires_.end()) return known->second;
  Gate gate{term};
  if (term.is(Op::Construct)) {
    gate.constant = static_cast<Value>(term.constructor());
  } else if (term.is_value()) {
    gate.constant = scalar_value(term);
  } else {
    const bool sees_constructors = term.is(Op::Is) || term.is(Op::Ite);
    gate.is_asked = term.is_variable() || term.is(Op::Apply) || term.is_quantifier() ||
                    (!sees_constructors && !std::ranges::all_of(term.args(), is_scalar));
    for (const Term& arg : term.is_quantifier() ? Terms() : term.args()) {
      if (is_scalar(arg) || sees_constructors) gate.inputs.push_back(wire(arg));
    }
  }
  gates_.push_back(std::move(gate));
  return wires_[term] = gates_.size() - 1;
}

void Circuit::reset() {
  values_.assign(gates_.size(), std::nullopt);
  justified_.assign(gates_.size(), false);
}

Value Circuit::ask(const Term& term) {
  if (!term.sort().is_datatype()) return scalar_value(solver_.value(term));
  std::size_t index = 0;
  while (index + 1 < term.sort().constructors().size() && ask(is_constructor(term, index)) != 1) ++index;
  return static_cast<Value>(index);
}

template <class Input>
Value Circuit::compute(const Gate& gate, const Input& input) const {
  const Op op = gate.term.op();
  if (gate.inputs.empty()) return gate.constant;
  if (is_connective(op)) {
    Value result = op == Op::And ? 1 : 0;
    for (std::size_t i = 0; i < gate.inputs.size(); ++i) {
      const Value part = input(gate.inputs[i]);
      if (part == decisive_value(op, i)) return op == Op::And ? 0 : 1;
      if (part == kUndefined) result = kUndefined;
    }
    return result;
  }
  Value result = input(gate.inputs[0]);
  if (result == kUndefined) return result;
  if (op == Op::Ite) return input(gate.inputs[result != 0 ? 1 : 2]);
  if (op == Op::Is) return result == static_cast<Value>(gate.term.constructor()) ? 1 : 0;
  if (op == Op::Not) return 1 - result;
  if (op == Op::Neg) return -result;
  for (std::size_t i = 1; i < gate.inputs.size() && result != kUndefined; ++i) {
    const Value next = input(gate.inputs[i]);
    result = next == kUndefined ? kUndefined : calculate(op, result, next);
  }
  return result;
}

Value Circuit::value(Wire wire) {
  if (!values_[wire]) {
    const Gate& gate = gates_[wire];
    values_[wire] = gate.is_asked ? ask(gate.term) : compute(gate, [&](Wire input) { return value(input); });
  }
  return *values_[wire];
}

void Circuit::justify(Wire wire) {
  if (justified_[wire]) return;
  justified_[wire] = true;
  const Gate& gate = gates_[wire];
  const Op op = gate.term.op();
  if (op == Op::Ite) {
    justify(gate.inputs[0]);
    return justify(gate.inputs[value(gate.inputs[0]) != 0 ? 1 : 2]);
  }
  // One decisive input is enough, and best is one that counts already.
  for (const bool only_justified : {true, false}) {
    for (std::size_t i = 0; i < gate.inputs.size() && is_connective(op); ++i) {
      const Wire input = gate.inputs[i];
      if ((!only_justified || justified_[input]) && value(input) == decisive_value(op, i))
        return justify(input);
    }
  }
  for (const Wire input : gate.inputs) justify(input);
}

void Circuit::settle() {
  essential_.resize(gates_.size());
  for (Wire wire = 0; wire < gates_.size(); ++wire) {
    const Gate& gate = gates_[wire];
    essential_[wire] = !gate.is_asked     ? compute(gate, [&](Wire input) { return essential_[input]; })
                       : justified_[wire] ? value(wire)
                                          : kUndefined;
  }
}

}  // namespace catabs::runs
