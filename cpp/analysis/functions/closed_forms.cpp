#include "analysis/functions/closed_forms.h"

#include "chc/build.h"

namespace catabs {
namespace {

Terms simple_conditions(const Terms& inputs, const std::vector<RecursiveFunction>& earlier) {
  Terms conditions{boolean(true)};
  Terms signs;
  Terms shapes;
  for (const Term& input : inputs) {
    const Sort sort = input.sort();
    for (std::size_t index = 0;
         sort.is_datatype() && is_recursive(sort) && index < sort.constructors().size(); ++index) {
      if (sort.constructors()[index].fields.empty()) shapes.push_back(is_constructor(input, index));
    }
    if (!sort.is_int()) continue;
    signs.push_back(make(Op::Ge, {input, integer(0)}));
    conditions.push_back(signs.back());
    conditions.push_back(equal(make(Op::Mod, {input, integer(2)}), integer(0)));
  }
  if (signs.size() > 1) conditions.push_back(conjunction(signs));
  conditions.insert(conditions.end(), shapes.begin(), shapes.end());
  std::vector<Terms> orders{inputs};
  if (inputs.size() == 2) orders.push_back({inputs[1], inputs[0]});
  const bool is_pair = inputs.size() == 2 && inputs[0].sort() == inputs[1].sort();
  if (is_pair) conditions.push_back(equal(inputs[0], inputs[1]));
  for (const Terms& args : orders) {
    if (is_pair && args[0].sort().is_int()) conditions.push_back(make(Op::Le, args));
    for (const RecursiveFunction& function : earlier) {
      if (function.symbol.result().is_bool() && function.symbol.sorts() == sorts_of(args))
        conditions.push_back(call(function.symbol, args));
    }
  }
  return conditions;
}

Terms simple_numbers(const Terms& inputs) {
  if (inputs.size() != 2 || !inputs[0].sort().is_int() || !inputs[1].sort().is_int()) return {};
  const Term at_most = make(Op::Le, inputs);
  return {make(Op::Add, inputs), make(Op::Sub, inputs), ite(at_most, integer(0), make(Op::Sub, inputs)),
          ite(at_most, inputs[0], inputs[1]), ite(at_most, inputs[1], inputs[0])};
}

}  // namespace

Term closed_form(const Term& term, const Terms& inputs, const Term& domain,
                 const std::vector<RecursiveFunction>& earlier, Tester& tester) {
  const Sort sort = term.sort();
  Terms forms = sort.is_int() ? simple_numbers(inputs) : Terms();
  for (const Term& condition : simple_conditions(inputs, earlier)) {
    for (const Term& test : {condition, negation(condition)}) {
      if (sort.is_bool()) forms.push_back(test);
      if (sort.is_int()) forms.push_back(ite(test, integer(1), integer(0)));
      if (is_two_valued(sort)) forms.push_back(ite(test, construct(sort, 0), construct(sort, 1)));
    }
  }
  for (const Term& form : forms) {
    if (!tester.can_hold(conjunction({domain, negation(equal(term, form))}))) return form;
  }
  return term;
}

}  // namespace catabs
