#include "report/contracts.h"

#include <doctest/doctest.h>

#include <algorithm>

#include "chc/build.h"
#include "front/files/load.h"
#include "report/tidy_formula.h"
#include "smt/solver.h"

using namespace catabs;

namespace {

std::string squeezed(std::string text) {
  std::erase_if(text, [](char byte) { return byte == ' ' || byte == '\n'; });
  return text;
}

Term le(const Term& left, const Term& right) { return make(Op::Le, {left, right}); }
Term plus(const Term& left, const Term& right) { return make(Op::Add, {left, right}); }

/// Lemmas about append in examples/double.pl.
struct Append {
  Append() {
    proof.functions.push_back(
        {function, {x, a}, integer(0), {}, Origin{problem.catamorphisms.front().predicate, {0, 1}, 2}});
    proof.add_fact(a, le(integer(0), count(a)));
  }

  Term count(const Term& of) const { return call(function, {x, of}); }
  void add(const Term& formula) { proof.lemmas.push_back({append, {{a, b, c}, {x}, formula}}); }
  std::string text() const {
    std::string result;
    for (const Contract& contract : contracts_of(problem, proof)) result += contract.text;
    return squeezed(result);
  }

  Problem problem = load_file("examples/double.pl").problem;
  Predicate append = *std::ranges::find(problem.predicates, "append", &Predicate::name);
  Sort list = append.sorts().front();
  Symbol function{"f", {Sort::integer(), list}, Sort::integer()};
  Term x = fresh_variable("X", Sort::integer());
  Term a = fresh_variable("a", list);
  Term b = fresh_variable("b", list);
  Term c = fresh_variable("c", list);
  Proof proof;
};

}  // namespace

TEST_CASE_FIXTURE(Append, "lemmas are merged, pruned and told in the user's names") {
  add(le(count(b), count(c)));
  add(negation(make(Op::Lt, {count(c), plus(count(b), count(a))})));
  add(conjunction({le(count(c), plus(count(a), count(b))), le(integer(0), count(c))}));
  CHECK(
      text() ==
      ":-specappend(Xs,Ys,Zs)==>listcount(X,Xs,N1),listcount(X,Ys,N2),listcount(X,Zs,N3)=>constr(N3=N1+N2).");
}

TEST_CASE_FIXTURE(Append, "trivial lemmas and those of catamorphisms give no contract") {
  add(le(integer(-3), count(c)));
  const Predicate& cata = problem.catamorphisms.front().predicate;
  const Terms args = fresh_atom(cata).args;
  proof.lemmas.push_back({cata, {args, {}, equal(args[2], call(function, {args[0], args[1]}))}});
  CHECK(text() == "");
}

TEST_CASE_FIXTURE(Append, "quantifiers go, and so do atoms that nothing uses") {
  const Term gap = fresh_variable("gap", Sort::integer());
  add(quantify(Op::Exists, {gap}, conjunction({le(integer(0), gap), equal(plus(count(a), gap), count(c))})));
  CHECK(text() == ":-specappend(Xs,_,Zs)==>listcount(X,Xs,N1),listcount(X,Zs,N2)=>constr(N2>=N1).");
}

TEST_CASE_FIXTURE(Append, "cases that cannot arise are dropped") {
  add(disjunction({le(count(b), integer(-1)), le(count(a), integer(5))}));
  CHECK(text() == ":-specappend(Xs,_,_)==>listcount(_,Xs,N1)=>constr(N1=<5).");
  add(le(integer(6), count(a)));
  CHECK(text() == ":-specappend(_,_,_)==>constr(true)=>constr(false).");
}

TEST_CASE_FIXTURE(Append, "a compound parameter gets a variable") {
  add(le(call(function, {integer(7), a}), integer(1)));
  CHECK(text() == ":-specappend(Xs,_,_)==>listcount(X,Xs,N1)=>constr(X=7=>N1=<1).");
}

TEST_CASE("clauses become implications") {
  const Term p = fresh_variable("P", Sort::boolean());
  const Term q = fresh_variable("Q", Sort::boolean());
  const Term m = fresh_variable("M", Sort::integer());
  const Term n = fresh_variable("N", Sort::integer());
  const auto tidy = [&](const Terms& parts) {
    const Term formula = conjunction(parts);
    const Term tidied = tidy_conjunction(split_conjuncts(formula), {p, q, m, n});
    CHECK(smt::is_valid(equal(formula, tidied)));
    return debug_string(tidied);
  };
  CHECK(tidy({disjunction({q, negation(p)}), negation(conjunction({p, le(n, m)}))}) ==
        "(=> P (and Q (> N M)))");
  CHECK(tidy({implies(p, q), disjunction({p, negation(q)})}) == "(= Q P)");
  CHECK(tidy({le(plus(m, integer(1)), n)}) == "(> N M)");
  CHECK(tidy({disjunction({le(m, integer(0)), negation(le(n, integer(0)))})}) == "(=> (> M 0) (> N 0))");
  CHECK(tidy({negation(conjunction({p, q}))}) == "(=> P (not Q))");
  CHECK(tidy({negation(disjunction({p, equal(m, n)}))}) == "(and (not P) (not (= N M)))");
  CHECK(tidy({disjunction({equal(m, integer(2)), equal(m, n)})}) == "(=> (not (= M 2)) (= N M))");
  CHECK(tidy({negation(le(m, integer(15))), negation(le(integer(17), m))}) == "(= M 16)");
  CHECK(tidy({boolean(false)}) == "false");
}
