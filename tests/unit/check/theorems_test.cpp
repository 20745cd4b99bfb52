#include <doctest/doctest.h>

#include "chc/build.h"
#include "check/check_proof.h"
#include "front/files/load.h"

using namespace catabs;

namespace {

const std::string kCopy = R"(
:- pred copy(list(int), list(int)).
copy([], []).
copy([X|Xs], [X|Ys]) :- copy(Xs, Ys).
false :- copy(Xs, Ys), Xs \= Ys.
)";

/// A proof that a copy equals the original, for the tests to spoil.
struct CopyProof {
  Problem problem = load_text("t.pl", kCopy).problem;
  Sort list = problem.predicates[0].sorts()[0];
  Symbol copy{"f", {list}, list};
  Term x = fresh_variable("X", list);
  Term n = fresh_variable("N", Sort::integer());
  Term nil = construct(list, 0);
  Term tail = select_field(x, 1, 1);
  Proof proof;

  CopyProof() {
    const Term y = fresh_copy(x);
    proof.lemmas = {{problem.predicates[0], {{x, y}, {}, equal(x, y)}}};
    const Term rebuilt = construct(list, 1, {select_field(x, 1, 0), call(copy, {tail})});
    proof.functions = {{copy, {x}, ite(is_constructor(x, 0), nil, rebuilt), {0}}};
    proof.theorems = {{{x}, equal(call(copy, {x}), x), {0}, {call(copy, {x})}, {{0, {tail}}}}};
  }

  std::string fault() const { return check_proof(problem, 0, proof).fault; }
  std::string fault_of(const RecursiveFunction& function) {
    proof.functions = {function};
    proof.theorems.clear();
    return fault();
  }
  std::string fault_of(const Theorem& theorem) {
    proof.theorems = {theorem};
    return fault();
  }
};

const std::string kFalseTheorem = "it does not satisfy theorem 1";
const std::string kIllFounded = "theorem 1 is not a closed formula that rests on earlier ones";
const std::string kEndless = "it does not satisfy the termination of f";

}  // namespace

TEST_CASE_FIXTURE(CopyProof, "a theorem by induction stands, but not without its hints") {
  CHECK(fault() == "");
  Theorem theorem = proof.theorems[0];
  SUBCASE("no hypothesis") { theorem.instances.clear(); }
  SUBCASE("no definition") { theorem.unfoldings.clear(); }
  SUBCASE("no descent") { theorem.descent.clear(); }
  CHECK(fault_of(theorem) == kFalseTheorem);
}

TEST_CASE_FIXTURE(CopyProof, "a false theorem is rejected") {
  proof.theorems[0].formula = equal(call(copy, {x}), nil);
  CHECK(fault() == kFalseTheorem);
}

TEST_CASE_FIXTURE(CopyProof, "a hypothesis counts only on a smaller term") {
  CHECK(fault_of(Theorem{{x}, equal(x, nil), {0}, {}, {{0, {x}}}}) == kFalseTheorem);
  // The tail of the empty list is no part of it.
  CHECK(fault_of(Theorem{{x}, boolean(false), {0}, {}, {{0, {tail}}}}) == kFalseTheorem);
  CHECK(fault_of(Theorem{{n}, boolean(false), {0}, {}, {{0, {make(Op::Sub, {n, integer(1)})}}}}) ==
        kFalseTheorem);
}

TEST_CASE_FIXTURE(CopyProof, "a later variable descends only while the earlier ones stay") {
  const Term y = fresh_copy(x);
  const Term longer = construct(list, 1, {n, x});
  const Term both_empty = conjunction({equal(x, nil), equal(y, nil)});
  const std::vector<TheoremUse> uses{{0, {tail, longer}}, {0, {longer, select_field(y, 1, 1)}}};
  CHECK(fault_of(Theorem{{x, y}, both_empty, {0, 1}, {}, uses}) == kFalseTheorem);
}

TEST_CASE_FIXTURE(CopyProof, "theorems cannot rest on each other") {
  proof.theorems = {{{}, boolean(false), {}, {}, {{1, {}}}}, {{}, boolean(false), {}, {}, {{0, {}}}}};
  CHECK(fault() == kIllFounded);
}

TEST_CASE_FIXTURE(CopyProof, "malformed hints are rejected") {
  Theorem theorem = proof.theorems[0];
  SUBCASE("a value of another sort") { theorem.instances = {{0, {n}}}; }
  SUBCASE("too few values") { theorem.instances = {{0, {}}}; }
  SUBCASE("no such position") { theorem.descent = {1}; }
  SUBCASE("no such function") { theorem.unfoldings = {call(Symbol("g", {list}, list), {x})}; }
  SUBCASE("a free variable") { theorem.formula = equal(n, n); }
  CHECK(fault_of(theorem) == kIllFounded);
}

TEST_CASE_FIXTURE(CopyProof, "functions must end") {
  const auto grow = [&](const Term& rest) { return construct(list, 1, {integer(0), rest}); };
  CHECK(fault_of(RecursiveFunction{copy, {x}, grow(call(copy, {x})), {0}}) == kEndless);
  CHECK(fault_of(RecursiveFunction{copy, {x}, grow(call(copy, {tail})), {0}}) == kEndless);
  CHECK(fault_of(RecursiveFunction{copy, {x}, ite(equal(call(copy, {x}), nil), grow(nil), nil), {0}}) ==
        kEndless);

  const Symbol count("f", {Sort::integer()}, list);
  const Term step = grow(call(count, {make(Op::Sub, {n, integer(1)})}));
  CHECK(fault_of(RecursiveFunction{count, {n}, ite(equal(n, integer(0)), nil, step), {0}}) == kEndless);
  CHECK(fault_of(RecursiveFunction{count, {n}, ite(make(Op::Le, {n, integer(0)}), nil, step), {0}}) == "");
}

TEST_CASE_FIXTURE(CopyProof, "a call may shrink a field, if it grows no other") {
  const auto calling = [&](const Term& head, const Term& rest) {
    const Term is_long = conjunction({is_constructor(x, 1), is_constructor(tail, 1)});
    return RecursiveFunction{
        copy, {x}, ite(is_long, call(copy, {construct(list, 1, {head, rest})}), nil), {0}};
  };
  const Term head = select_field(x, 1, 0);
  CHECK(fault_of(calling(head, select_field(tail, 1, 1))) == "");
  CHECK(fault_of(calling(head, tail)) == kEndless);
  CHECK(fault_of(calling(make(Op::Sub, {head, integer(1)}), tail)) == kEndless);
  CHECK(fault_of(calling(head, x)) == kEndless);
}

TEST_CASE_FIXTURE(CopyProof, "a function is defined once, and from defined ones") {
  CHECK(fault_of(RecursiveFunction{copy, {x}, call(Symbol("g", {list}, list), {x}), {}}) ==
        "f is not defined from its parameters and the proof's functions");
  proof.functions.push_back({copy, {x}, nil, {}});
  CHECK(fault() == "f is defined twice");
}

TEST_CASE_FIXTURE(CopyProof, "functions that call each other descend on each round") {
  const Symbol g("g", {list}, list);
  const auto fault_with = [&](const Term& passed, const std::vector<std::size_t>& descent) {
    proof.theorems.clear();
    proof.functions = {{copy, {x}, ite(is_constructor(x, 0), nil, call(g, {passed})), {0}},
                       {g, {x}, construct(list, 1, {integer(0), call(copy, {x})}), descent}};
    return fault();
  };
  CHECK(fault_with(tail, {0}) == "");
  CHECK(fault_with(x, {0}) == kEndless);
  CHECK(fault_with(tail, {}) == kEndless);
}

TEST_CASE_FIXTURE(CopyProof, "theorems of one group may use each other, but not in a circle") {
  Theorem twin = proof.theorems[0];
  twin.instances = {{0, {x}}};
  twin.joins_previous = true;
  proof.theorems.push_back(twin);
  proof.theorems[0].instances = {{1, {tail}}};
  CHECK(fault() == "");
  proof.theorems[0].instances = {{1, {x}}};
  CHECK(fault() == kFalseTheorem);
}

TEST_CASE_FIXTURE(CopyProof, "a fact needs no hints, but must be true") {
  proof.theorems.clear();
  proof.add_fact(x, equal(call(copy, {x}), x));
  CHECK(fault() == "");
  proof.add_fact(x, equal(call(copy, {x}), nil));
  CHECK(fault() == "it does not satisfy the facts about list(int) at constructor [|]");
}

TEST_CASE("an unfolded predicate stands for all its clauses, and no more") {
  const auto fault = [](const std::string& query, bool with_function) {
    const Problem problem =
        load_text("t.pl",
                  "p(X, Y) :- X > 0, q(X, Y).\np(X, 0) :- X < 0.\nq(X, X).\nq(X, Y) :- Y = X + 1.\n"
                  "r(0).\nr(Y) :- r(X), Y = X + 1.\nfalse :- " +
                      query + ".")
            .problem;
    Proof proof{.unfolded = problem.predicates};
    if (with_function) proof.functions = {{Symbol("one", {}, Sort::integer()), {}, integer(1)}};
    return check_proof(problem, 0, proof).fault;
  };
  for (const bool splits_cases : {false, true}) {
    CHECK(fault("p(X, Y), Y < X", splits_cases) == "");
    CHECK(fault("p(0, _)", splits_cases) == "");
    CHECK(fault("p(X, Y), p(Y, Z), Z > X + 2, X > 0", splits_cases) == "");
    CHECK(fault("p(X, Y), p(Y, Z), Z > X + 1, X > 0", splits_cases) != "");
    CHECK(fault("p(-1, 0)", splits_cases) != "");
    CHECK(fault("r(5)", splits_cases) != "");
  }
}

TEST_CASE("a quantifier of an unfolded clause captures no variable of the caller") {
  const Term x = fresh_variable("X", Sort::integer());
  const Term y = fresh_copy(x);
  const Predicate p("p", {x.sort()});
  const Term has_greater = quantify(Op::Exists, {y}, make(Op::Gt, {y, x}));
  const auto fault = [&](const Term& constraint) {
    const Problem problem{.predicates = {p},
                          .clauses = {{Atom{p, {x}}, {constraint}}, {std::nullopt, {}, {{p, {y}}}}},
                          .properties = {{}}};
    return check_proof(problem, 0, {.unfolded = {p}}).fault;
  };
  CHECK(fault(has_greater) == "it does not satisfy the query");
  CHECK(fault(negation(has_greater)) == "");
}

TEST_CASE_FIXTURE(CopyProof, "only a predicate has lemmas or is unfolded") {
  proof.unfolded = {copy};
  CHECK(fault() == "f/1 is unfolded, but is no predicate");
  proof.lemmas.push_back({copy, {{x}, {}, boolean(false)}});
  CHECK(fault() == "f/1 has a lemma, but is no predicate");
}

TEST_CASE_FIXTURE(CopyProof, "a theorem does not excuse the clause that it names") {
  proof.lemmas.clear();
  proof.theorems[0].clause = ClauseKey::of(problem.clauses[2]);
  CHECK(fault().starts_with("it does not satisfy the query"));
}
