#include "engines/induction/explorer.h"

#include <algorithm>

#include "chc/build.h"
#include "support/interrupt.h"

namespace catabs::induction {
namespace {

constexpr std::size_t kColumnLength = 24;
constexpr std::size_t kTermsPerSize = 6'000;

}  // namespace

Explorer::Explorer(const std::vector<RecursiveFunction>& functions, Tester& tester) : tester_(tester) {
  std::vector<Sort> sorts;
  std::unordered_set<Sort> results;
  const auto note = [&](Sort sort) {
    if (std::count(sorts.begin(), sorts.end(), sort) == 0) sorts.push_back(sort);
  };
  for (const RecursiveFunction& function : functions) {
    add_operator(call(function.symbol, function.parameters));
    if (function.descent.size() == 1) operators_.back().subject = function.descent[0];
    for (const Sort sort : function.symbol.sorts()) note(sort);
    note(function.symbol.result());
    results.insert(function.symbol.result());
  }
  Terms constants;
  for (const Sort sort : datatypes_within(sorts)) {
    note(sort);
    for (std::size_t index = 0; index < sort.constructors().size(); ++index) {
      const Term shape = construct_fresh(sort, index);
      for (const Term& field : shape.args()) note(field.sort());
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
  if (results.contains(Sort::boolean())) {
    for (const Op op : {Op::Or, Op::And})
      add_operator(make(op, fresh_variables("B", {Sort::boolean(), Sort::boolean()})));
  }

  Terms leaves;
  for (const Sort sort : sorts) {
    const std::size_t count = sort.is_datatype() && is_recursive(sort) ? 3 : (sort.is_bool() ? 0 : 2);
    for (std::size_t i = 0; i < count; ++i) leaves.push_back(fresh_variable("X", sort));
  }
  const Terms variables = leaves;
  leaves.insert(leaves.begin(), constants.begin(), constants.end());
  std::vector<Column> tests;
  for (std::size_t test = 0; test < kColumnLength; ++test)
    tests.push_back(tester.sample(variables, 20 + 2 * test));
  for (const Term& leaf : leaves) {
    const Interpreter::Program program = tester.interpreter().compile(leaf, variables);
    Column values;
    for (const Column& test : tests) values.push_back(tester.interpreter().run(program, test));
    classify(leaf, std::move(values));
  }
}

void Explorer::add_operator(const Term& shape) {
  operators_.push_back({shape, tester_.interpreter().compile(shape, shape.args())});
}

void Explorer::classify(const Term& term, Column values) {
  if (2 * std::count(values.begin(), values.end(), kUndefined) > std::ssize(values)) return;
  Family& family = families_[term.sort()];
  const auto [known, is_new] = family.by_values.emplace(values, term);
  if (is_new) {
    family.by_size.resize(size_ + 1);
    family.by_size[size_].push_back({term, std::move(values)});
  } else if (term.is(Op::Apply) || known->second.is(Op::Apply)) {
    equations_.push_back(equal(term, known->second));
  }
}

void Explorer::combine(const Operator& op, std::vector<const Entry*>& args, std::size_t size_left) {
  const std::size_t missing = op.shape.args().size() - args.size();
  if (missing == 0) {
    poll_interrupt();
    --quota_;
    Terms terms;
    for (const Entry* arg : args) terms.push_back(arg->term);
    Column values(kColumnLength);
    Column inputs(args.size());
    for (std::size_t test = 0; test < kColumnLength; ++test) {
      for (std::size_t i = 0; i < args.size(); ++i) inputs[i] = args[i]->values[test];
      values[test] = tester_.interpreter().run(op.program, inputs);
    }
    classify(op.shape.with_args(std::move(terms)), std::move(values));
    return;
  }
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

Terms Explorer::next_size() {
  ++size_;
  equations_.clear();
  for (const Operator& op : operators_) {
    quota_ = kTermsPerSize / operators_.size();
    std::vector<const Entry*> args;
    if (!op.shape.args().empty()) combine(op, args, size_ - 1);
  }
  TermMap<std::size_t> generality;
  for (const Term& equation : equations_) generality.emplace(equation, variables_of({equation}).size());
  std::stable_sort(equations_.begin(), equations_.end(),
                   [&](const Term& a, const Term& b) { return generality.at(a) > generality.at(b); });
  return equations_;
}

}  // namespace catabs::induction
