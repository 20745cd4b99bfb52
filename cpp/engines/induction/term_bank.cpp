#include "engines/induction/term_bank.h"

#include <algorithm>

#include "chc/build.h"
#include "support/interrupt.h"

namespace catabs::induction {

bool is_container(Sort sort) { return sort.is_datatype() && is_recursive(sort) && !is_numeral(sort); }

std::vector<Sort> sorts_around(const std::vector<RecursiveFunction>& functions) {
  std::vector<Sort> sorts;
  const auto note = [&](Sort sort) {
    if (std::ranges::count(sorts, sort) == 0) sorts.push_back(sort);
  };
  for (const RecursiveFunction& function : functions) {
    std::ranges::for_each(function.symbol.sorts(), note);
    note(function.symbol.result());
  }
  for (const Sort sort : datatypes_within(sorts)) {
    note(sort);
    for (const Constructor& constructor : sort.constructors()) {
      for (const Field& field : constructor.fields) note(field.sort);
    }
  }
  return sorts;
}

TermBank::TermBank(Grammar grammar, Interpreter& interpreter)
    : grammar_(std::move(grammar)), interpreter_(interpreter) {
  std::unordered_set<Sort> results;
  for (const RecursiveFunction& function : grammar_.functions) {
    add_operator(call(function.symbol, function.parameters));
    if (function.descent.size() == 1) operators_.back().subject = function.descent[0];
    results.insert(function.symbol.result());
  }
  Terms constants;
  for (const Sort sort : datatypes_within(sorts_around(grammar_.functions))) {
    for (std::size_t index = 0; index < sort.constructors().size(); ++index) {
      const Term shape = construct_fresh(sort, index);
      if (shape.args().empty())
        constants.push_back(shape);
      else
        add_operator(shape);
    }
  }
  constants.insert(constants.end(), {boolean(false), boolean(true), integer(0)});
  if (results.contains(Sort::integer())) {
    constants.push_back(integer(1));
    add_operator(make(Op::Add, fresh_variables("N", {Sort::integer(), Sort::integer()})));
  }
  if (results.contains(Sort::boolean()) && !grammar_.is_lean) {
    for (const Op op : {Op::Or, Op::And})
      add_operator(make(op, fresh_variables("B", {Sort::boolean(), Sort::boolean()})));
  }
  for (const Term& constant : constants) classify({constant, values_of(constant)});
  unsigned bit = 1;
  for (const Term& variable : grammar_.variables)
    classify({variable, values_of(variable), 1,
              grammar_.is_lean && is_container(variable.sort()) ? std::exchange(bit, 2 * bit) : 0});
}

TermBank::Column TermBank::values_of(const Term& term) {
  const Interpreter::Program program = interpreter_.compile(term, grammar_.variables);
  Column values;
  for (const Column& test : grammar_.tests) values.push_back(interpreter_.run(program, test));
  return values;
}

std::vector<const TermBank::Entry*> TermBank::entries() const {
  std::vector<const Entry*> all;
  for (std::size_t size = 1; size <= size_; ++size) {
    for (const Sort sort : sorts_) {
      const auto& by_size = families_.at(sort).by_size;
      for (std::size_t i = 0; size < by_size.size() && i < by_size[size].size(); ++i)
        all.push_back(&by_size[size][i]);
    }
  }
  return all;
}

void TermBank::add_operator(const Term& shape) {
  operators_.push_back({shape, interpreter_.compile(shape, shape.args())});
}

void TermBank::classify(Entry entry) {
  if (2 * std::ranges::count(entry.values, kUndefined) > std::ssize(entry.values)) return;
  Family& family = families_[entry.term.sort()];
  if (family.by_values.empty()) sorts_.push_back(entry.term.sort());
  const auto [known, is_new] = family.by_values.emplace(entry.values, entry.term);
  if (is_new) {
    family.by_size.resize(size_ + 1);
    family.by_size[size_].push_back(std::move(entry));
  } else if (entry.term.is(Op::Apply) || known->second.is(Op::Apply)) {
    equations_.push_back(equal(entry.term, known->second));
  }
}

void TermBank::apply(const Operator& op, const std::vector<const Entry*>& args) {
  Entry entry{.size = size_};
  Terms terms;
  for (const Entry* arg : args) {
    // A container may still be measured, where it is used.
    const unsigned used =
        arg->term.sort().is_datatype() || !op.shape.sort().is_datatype() ? arg->containers : 0;
    if ((entry.containers & used) != 0) return;
    entry.containers |= used;
    terms.push_back(arg->term);
  }
  poll_interrupt();
  --quota_;
  entry.term = op.shape.with_args(std::move(terms));
  if (grammar_.excludes && grammar_.excludes(entry.term)) return;
  entry.values.reserve(grammar_.tests.size());
  Column inputs(args.size());
  for (std::size_t test = 0; test < grammar_.tests.size(); ++test) {
    for (std::size_t i = 0; i < args.size(); ++i) inputs[i] = args[i]->values[test];
    entry.values.push_back(interpreter_.run(op.program, inputs));
  }
  classify(std::move(entry));
}

void TermBank::combine(const Operator& op, std::vector<const Entry*>& args, std::size_t size_left) {
  const std::size_t missing = op.shape.args().size() - args.size();
  if (missing == 0) return apply(op, args);
  const Family& family = families_[op.shape[args.size()].sort()];
  for (std::size_t size = missing == 1 ? size_left : 1; size + missing - 1 <= size_left; ++size) {
    for (std::size_t i = 0; size < family.by_size.size() && i < family.by_size[size].size() && quota_ > 0;
         ++i) {
      if (op.subject == args.size() && size > 1 && family.by_size[size][i].term.is(Op::Construct)) continue;
      args.push_back(&family.by_size[size][i]);
      combine(op, args, size_left - size);
      args.pop_back();
    }
  }
}

Terms TermBank::grow() {
  ++size_;
  equations_.clear();
  for (const Operator& op : operators_) {
    quota_ = grammar_.terms_per_size / operators_.size();
    std::vector<const Entry*> args;
    if (!op.shape.args().empty()) combine(op, args, size_ - 1);
  }
  return equations_;
}

}  // namespace catabs::induction
