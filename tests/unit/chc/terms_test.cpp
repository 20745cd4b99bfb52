#include <doctest/doctest.h>

#include <array>

#include "chc/build.h"
#include "chc/dependencies.h"
#include "chc/evaluate.h"
#include "chc/linear.h"
#include "chc/normalize.h"
#include "chc/simplify.h"
#include "chc/unify.h"
#include "reading.h"

using namespace catabs;

namespace {

struct Lists {
  Sort list = Sort::list(Sort::integer());
  Term x = fresh_variable("X", Sort::integer());
  Term y = fresh_variable("Y", Sort::integer());
  Term xs = fresh_variable("Xs", list);
  Term ys = fresh_variable("Ys", list);
  Term nil = construct(list, 0);

  Term cons(const Term& head, const Term& tail) const { return construct(list, 1, {head, tail}); }
};

/// Seeded terms over two integers.
class RandomTerms {
 public:
  explicit RandomTerms(Terms variables) : variables_(std::move(variables)) {}

  Term number(int depth) {
    if (depth == 0) return pick(2) == 0 ? variables_[pick(2)] : integer(static_cast<long>(pick(4)) - 1);
    constexpr std::array kOperators{Op::Add, Op::Sub, Op::Mul, Op::Div, Op::Mod};
    const Term left = number(depth - 1);
    const Term right = number(static_cast<int>(pick(depth)));
    return pick(4) == 0 ? ite(formula(depth - 1), left, right) : make(kOperators[pick(5)], {left, right});
  }

  Term formula(int depth) {
    constexpr std::array kComparisons{Op::Eq, Op::Le, Op::Lt, Op::Ge, Op::Gt};
    constexpr std::array kConnectives{Op::And, Op::Or, Op::Implies, Op::Eq, Op::Ite};
    const bool compares = depth == 0 || pick(3) == 0;
    const Op op = (compares ? kComparisons : kConnectives)[pick(5)];
    Terms args;
    while (args.size() < (op == Op::Ite ? 3U : 2U))
      args.push_back(compares ? number(depth) : formula(depth - 1));
    return pick(4) == 0 ? make(Op::Not, {make(op, args)}) : make(op, args);
  }

 private:
  std::size_t pick(std::size_t bound) {
    state_ = state_ * 6364136223846793005ULL + 1;
    return (state_ >> 33U) % bound;
  }

  Terms variables_;
  std::uint64_t state_ = 7;
};

}  // namespace

TEST_CASE_FIXTURE(Lists, "equal terms are one node, and variables are not their names") {
  CHECK(cons(x, nil) == cons(x, nil));
  CHECK(fresh_copy(x) != x);
  CHECK_THROWS_AS(equal(x, xs), std::logic_error);
}

TEST_CASE_FIXTURE(Lists, "unification leaves arithmetic to the solver") {
  Unifier unifier;
  REQUIRE(unifier.unify(cons(sum({x, integer(1)}), xs), cons(integer(2), nil)));
  CHECK(unifier.substitution().at(xs) == nil);
  CHECK(debug_string(conjunction(unifier.residue())) == "(= (+ X 1) 2)");
}

TEST_CASE_FIXTURE(Lists, "the occurs check sees through bindings but not through selectors") {
  Unifier cyclic;
  REQUIRE(cyclic.unify(xs, cons(x, ys)));
  CHECK_FALSE(cyclic.unify(ys, cons(y, xs)));
  Unifier selecting;
  CHECK(selecting.unify(xs, cons(select_field(xs, 1, 0), nil)));
  CHECK(selecting.residue().size() == 1);
}

TEST_CASE_FIXTURE(Lists, "evaluation follows SMT-LIB and refuses what that leaves open") {
  CHECK(evaluate(make(Op::Div, {integer(-7), integer(2)})) == integer(-4));
  CHECK(evaluate(make(Op::Div, {integer(-7), integer(-2)})) == integer(4));
  CHECK(evaluate(make(Op::Mod, {integer(-7), integer(-2)})) == integer(1));
  CHECK_FALSE(evaluate(make(Op::Mod, {integer(1), integer(0)})));
  CHECK_FALSE(evaluate(select_field(nil, 1, 0)));
  CHECK(evaluate(ite(is_constructor(nil, 1), select_field(nil, 1, 0), integer(3))) == integer(3));
}

TEST_CASE("arrays are equal by their contents") {
  const Term zeros = const_array(Sort::array(Sort::integer(), Sort::integer()), integer(0));
  CHECK(evaluate(equal(zeros, make(Op::Store, {zeros, integer(5), integer(0)}))) == boolean(true));
  CHECK(evaluate(equal(zeros, make(Op::Store, {zeros, integer(5), integer(1)}))) == boolean(false));
}

TEST_CASE_FIXTURE(Lists, "simplifying and linearizing keep the value") {
  RandomTerms random({x, y});
  int compared = 0;
  for (int round = 0; round < 300; ++round) {
    const Term formula = random.formula(3);
    const Term amount = random.number(3);
    const Substitution values{{x, integer(round % 5 - 2)}, {y, integer(round % 3)}};
    if (const Term truth = evaluate(formula, values)) {
      CHECK(evaluate(simplify(formula), values) == truth);
      ++compared;
    }
    if (const Term value = evaluate(amount, values)) {
      CHECK(evaluate(to_term(linearize(amount), Sort::integer()), values) == value);
    }
  }
  CHECK(compared > 50);
}

TEST_CASE_FIXTURE(Lists, "an integer is solved for only with a unit coefficient") {
  CHECK(debug_string(solve_for(x, equal(sum({x, integer(1)}), y))) == "(- Y 1)");
  CHECK_FALSE(solve_for(x, equal(sum({x, x}), y)));
  CHECK_FALSE(solve_for(x, negation(equal(x, y))));
}

TEST_CASE_FIXTURE(Lists, "normalizing turns structure into syntax") {
  const Predicate p("p", {list, list});
  const Clause clause{Atom{p, {xs, ys}}, {negation(equal(xs, nil)), equal(ys, select_field(xs, 1, 1))}};
  CHECK(debug_string(*normalize(clause)) == "(p ([|] H T) T) :-");
  CHECK_FALSE(normalize({.constraints = {equal(xs, cons(x, xs))}}));
}

TEST_CASE("components come callees first") {
  const Problem problem = reading::problem_of("a :- b.\nb :- c.\nc :- b, d.\nd.\ne :- e.\nfalse :- a.\n");
  std::string order;
  for (const Component& component : components_from(problem, queried_predicates(problem))) {
    for (const Predicate& member : component) order += member.name();
    order += " ";
  }
  CHECK(order == "d bc a ");
  CHECK(cone_of(problem, 0).clauses.size() == 5);
}
