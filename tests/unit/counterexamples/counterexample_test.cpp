#include "engines/counterexamples/counterexample.h"

#include "chc/build.h"
#include "check/check_derivation.h"
#include "reading.h"
#include "support/interrupt.h"

using namespace catabs;
using reading::problem_of;

namespace {

const std::string kSorting = R"(
:- include(catabs(lists)).
:- pred isort(list(int), list(int)).
isort([], []).
isort([X|Xs], S) :- isort(Xs, T), place(X, T, S).
:- pred place(int, list(int), list(int)).
place(X, [], [X]).
place(X, [Y|Ys], [X,Y|Ys]) :- X =< Y.
place(X, [Y|Ys], [Y|Zs]) :- X > Y, place(X, Ys, Zs).
)";

const std::string kCounter = R"(
count(0, 0).
count(N, S) :- count(M, T), N = M + 1, S = T + N.
reached(S) :- count(_, S).
false :- reached(S), S = 45150.
)";

Problem from_smtlib(const std::string& text) {
  return load_text("t.smt2", "(set-logic HORN)" + text).problem;
}

Derivation checked(const Problem& problem, const std::optional<Derivation>& derivation) {
  REQUIRE(derivation);
  CHECK(check_derivation(problem, 0, *derivation) == "");
  return *derivation;
}

Derivation refuted(const Problem& problem) {
  const TimeLimit limit(Seconds(120));
  return checked(problem, search_counterexample(problem, Modes(problem), 0));
}

/// Of a variable of the query, in the counterexample.
Term value_of(const std::string& name, const Problem& problem) {
  const Step last = refuted(problem).steps.back();
  const Terms variables = variables_of(problem.clauses[last.clause]);
  for (std::size_t i = 0; i < variables.size(); ++i) {
    if (variables[i].name() == name) return last.values[i];
  }
  FAIL("no variable " << name);
  return {};
}

std::vector<long> elements(Term list) {
  std::vector<long> numbers;
  for (; !list.args().empty(); list = Term(list[1])) numbers.push_back(list[0].number().get_num().get_si());
  return numbers;
}

bool is_exhausted(const Problem& problem) {
  const TimeLimit limit(Seconds(120));
  return !search_counterexample(problem, Modes(problem), 0);
}

Atom count_atom(long n, long sum) {
  return {Predicate("count", {Sort::integer(), Sort::integer()}), {integer(n), integer(sum)}};
}

}  // namespace

TEST_CASE("a counterexample has small values") {
  const Problem problem = problem_of(kSorting + "false :- isort(L, S), is_asorted(L, B), constr(~B).");
  CHECK(elements(value_of("L", problem)) == std::vector<long>{1, 0});
}

TEST_CASE("counterexamples that need thirty elements") {
  const auto length_for = [](const std::string& clauses) {
    return elements(value_of("L", problem_of(kSorting + clauses))).size();
  };
  CHECK(length_for("false :- listsize(L, N), N >= 30, isort(L, S).") == 30);
  CHECK(length_for("false :- isort(L, S), listsize(S, N), N = 30.") == 30);
  CHECK(length_for("false :- isort(L, S), listsum(S, N), N >= 90, listmax(L, H, M), M =< 3.") >= 30);
  CHECK(length_for(R"(
    :- pred copy(int, list(int), list(int)).
    copy(_, [], []).
    copy(N, [X|T], [X|R]) :- N < 29, M = N + 1, copy(M, T, R).
    copy(29, [_|_], []).
    false :- copy(0, L, K), isort(K, S), listsize(L, N), listsize(S, M), N > M.)") == 30);
}

TEST_CASE("a finite search space is exhausted") {
  CHECK(is_exhausted(problem_of(kSorting + "false :- isort([A,B,C], S), is_asorted(S, U), constr(~U).")));
  CHECK(is_exhausted(problem_of(kSorting + "false :- listsize(L, N), N < 0.")));
  CHECK(is_exhausted(problem_of("p(X, Y) :- X < Y, X >= 0.\nfalse :- p(X, Y), p(Y, X).")));
  CHECK(is_exhausted(problem_of("p(X) :- p(X).\nfalse :- p(1).")));
}

TEST_CASE("an endless search stops at the time limit") {
  const Problem problem = problem_of(kSorting + "false :- isort(L, S), is_asorted(S, B), constr(~B).");
  const TimeLimit limit(Seconds(0.1));
  CHECK_THROWS_AS(search_counterexample(problem, Modes(problem), 0), TimedOut);
}

TEST_CASE("no value contains itself") {
  const std::string same = ":- pred same(list(int), list(int)).\nsame(X, X).\n";
  CHECK(is_exhausted(problem_of(same + "false :- same(L, [0|L]).")));
  CHECK(is_exhausted(problem_of(same + "false :- same(L, [" + reading::repeated("0,", 100) + "0|L]).")));
}

TEST_CASE("only the queries of the property count") {
  const Problem problem = problem_of("p(1).\nfalse :- p(2).\nfalse :- p(1).");
  CHECK(is_exhausted(problem));
  const std::optional<Derivation> derivation = search_counterexample(problem, Modes(problem), 1);
  REQUIRE(derivation);
  CHECK(check_derivation(problem, 1, *derivation) == "");
}

TEST_CASE("arithmetic is exact") {
  const auto solution = [](const std::string& formula) {
    return value_of("x", from_smtlib("(assert (forall ((x Int) (y Int)) (=> " + formula + " false)))"));
  };
  CHECK(solution("(and (= y (- 7)) (= x (+ (* 10 (div y 2)) (mod y 2))))") == integer(-39));
  CHECK(solution("(and (= y (- 7)) (= x (div y (- 2))))") == integer(4));
  CHECK(solution("(and (= (* x x) 49) (< x 0))") == integer(-7));
  CHECK(solution("(and (= y 1000000000000) (= x (* y y)))") ==
        integer(mpz_class("1" + std::string(24, '0'))));
  CHECK(solution("(and (= y 99999999999999999999) (= x (+ y 1)))") ==
        integer(mpz_class("1" + std::string(20, '0'))));
  CHECK(solution("(and (<= 0 x 1) (= y (div 5 x)))") == integer(1));
}

TEST_CASE("reals, arrays and selectors") {
  CHECK(value_of("x", from_smtlib(R"(
    (declare-fun p (Real) Bool)
    (assert (p 1.0))
    (assert (forall ((x Real)) (=> (p x) (p (/ x 2.0)))))
    (assert (forall ((x Real)) (=> (and (p x) (< 0.1 x 0.2)) false))))"))
            .number() == mpq_class(1, 8));
  CHECK(value_of("i", from_smtlib(R"(
    (declare-fun p ((Array Int Int) Int) Bool)
    (assert (forall ((a (Array Int Int))) (=> (= (select a 3) 0) (p a 0))))
    (assert (forall ((a (Array Int Int)) (i Int)) (=> (p a i) (p (store a i i) (+ i 1)))))
    (assert (forall ((a (Array Int Int)) (i Int)) (=> (and (p a i) (< i 5) (= (select a 3) 3)) false))))")) ==
        integer(4));
  CHECK(elements(value_of("l", from_smtlib(R"(
    (declare-datatype L ((nil) (cons (hd Int) (tl L))))
    (assert (forall ((l L)) (=> (and (= (hd l) 7) (= (tl l) nil)) false))))"))) == std::vector<long>{7});
}

TEST_CASE("a functional program with results first and disequality as a predicate") {
  const std::string program = R"(
    :- type nat ---> z ; s(nat).
    :- pred differ(nat, nat).
    differ(z, s(_)). differ(s(_), z). differ(s(X), s(Y)) :- differ(X, Y).
    :- pred minus(nat, nat, nat).
    minus(z, z, _). minus(s(X), s(X), z). minus(R, s(X), s(Y)) :- minus(R, X, Y).
  )";
  refuted(problem_of(program + "false :- differ(A, B), minus(A, C, Z), minus(B, X, D), minus(C, X, Y), "
                               "minus(D, Y, Z)."));
  CHECK(is_exhausted(problem_of(program + "false :- differ(X, X).")));
  // With this clause it is no disequality, however much it looks like one.
  refuted(problem_of(program + "differ(s(z), s(z)).\nfalse :- differ(X, X)."));
}

TEST_CASE("an atom is derived once") {
  const Problem problem = problem_of("p(0).\np(N) :- N > 0, M = N - 1, p(M), p(M).\nfalse :- p(8).");
  CHECK(refuted(problem).steps.size() == 10);
}

TEST_CASE("a long computation") {
  const Problem problem = problem_of("p(0).\np(N) :- p(M), N = M + 1.\nfalse :- p(20000).");
  CHECK(refuted(problem).steps.size() == 20002);
}

TEST_CASE("claimed atoms are completed to a derivation") {
  const Problem problem = problem_of(kCounter);
  std::vector<Atom> claimed;
  for (long i = 0; i <= 300; ++i) {
    const long n = i * 11 % 301;
    claimed.push_back(count_atom(n, n * (n + 1) / 2));
  }
  SUBCASE("in any order, and without a whole predicate") {}
  SUBCASE("among wrong ones") { claimed.insert(claimed.begin(), {count_atom(7, 45150), count_atom(299, 3)}); }
  SUBCASE("with a gap") { std::erase(claimed, count_atom(150, 11325)); }
  CHECK(checked(problem, complete_counterexample(problem, 0, claimed)).steps.size() == 303);
}

TEST_CASE("a claimed value may be exponentially large as a tree") {
  const Problem problem = problem_of(R"(
    :- type t ---> l ; n(t, t).
    :- pred full(t, int).
    full(l, 0).
    full(n(T, T), N) :- full(T, M), N = M + 1.
    false :- full(_, 60).)");
  const Predicate& full = problem.clauses[0].head->predicate;
  Term tree = construct(full.sorts()[0], 0);
  for (int height = 0; height < 60; ++height) tree = construct(tree.sort(), 1, {tree, tree});
  CHECK(checked(problem, complete_counterexample(problem, 0, {{full, {tree, integer(60)}}})).steps.size() ==
        62);
}

TEST_CASE("claims that only support each other lead nowhere") {
  const Problem problem = problem_of("count(5, 5).\ncount(X, Y) :- count(Y, X).\nfalse :- count(1, 2).");
  CHECK(!complete_counterexample(problem, 0, {count_atom(1, 2), count_atom(2, 1)}));
}
