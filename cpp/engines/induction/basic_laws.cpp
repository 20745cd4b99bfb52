#include "engines/induction/basic_laws.h"

#include "chc/build.h"
#include "engines/induction/laws.h"
#include "engines/induction/term_bank.h"
#include "engines/induction/theory.h"

namespace catabs::induction {

Terms basic_laws(const std::vector<RecursiveFunction>& functions, Tester& tester) {
  const auto is_number = [](Sort sort) { return sort.is_int() || (sort.is_datatype() && is_numeral(sort)); };
  Terms laws;
  for (const RecursiveFunction& function : functions) {
    const Symbol& symbol = function.symbol;
    const Sort sort = symbol.result();
    if (!is_number(sort) || function.descent.size() != 1) continue;
    if (sort.is_datatype() && symbol.sorts() == std::vector(2, sort)) {
      const Terms x = fresh_variables("X", std::vector(3, sort));
      const auto of = [&](const Term& left, const Term& right) { return call(symbol, {left, right}); };
      laws.insert(laws.end(), {associativity_of(symbol), equal(of(x[0], x[1]), of(x[1], x[0])),
                               equal(of(x[0], of(x[1], x[2])), of(x[1], of(x[0], x[2])))});
    }
    Terms args = function.parameters;
    Term& subject = args[function.descent[0]];
    for (const RecursiveFunction& builder : functions) {
      const Symbol& inner = builder.symbol;
      const bool rearranges = inner.result() == subject.sort() && is_container(inner.result()) &&
                              inner.sorts() == std::vector(inner.arity(), inner.result());
      if (!rearranges || builder.descent.size() != 1) continue;
      subject = call(inner, fresh_variables("X", inner.sorts()));
      for (const Term& law : laws_about(call(symbol, args), functions, LawScope::Plain, tester))
        laws.push_back(law);
    }
  }
  return laws;
}

}  // namespace catabs::induction
