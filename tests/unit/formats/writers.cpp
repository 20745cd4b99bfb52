#include <fmt/core.h>

#include <cstdlib>
#include <sstream>

#include "chc/build.h"
#include "front/files/write_problem.h"
#include "front/prolog/writing/prolog_file.h"
#include "front/prolog/writing/prolog_terms.h"
#include "reading.h"
#include "round_trip.h"

using namespace catabs;

namespace {

constexpr std::initializer_list<Format> kFormats{Format::Prolog, Format::Json, Format::SmtLib};

void check_round_trips(const Problem& problem) {
  for (const Format format : kFormats) {
    CAPTURE(static_cast<int>(format));
    CHECK(round_trip_difference(problem, format) == "");
  }
}

const char* const kAnnotated = R"(:- type tree(T) ---> leaf ; node(T, tree(T), tree(T)).

:- pred size(tree(int), int).
:- mode size(in, out).
:- cata size/2-1.
size(leaf, 0).
size(node(_, L, R), N) :- N = A + B + 1, size(L, A), size(R, B).

:- pred build(list(pair(int, bool)), tree(int), tree(bool)).
build([(X, true), _|_], node(X, leaf, leaf), leaf).

:- pred negative.
negative :- N < 0, build(_, T, _), size(T, N).

:- cata_abs tree(int) ==> size(T, N).
:- spec build(_, T, _) ==> size(T, N).

:- query negative/0.
)";

}  // namespace

TEST_CASE("Prolog output is laid out as a person would write it") {
  CHECK(write_prolog(prolog(kAnnotated)) == kAnnotated);
  check_round_trips(prolog(kAnnotated));
}

TEST_CASE("Prolog output brackets what needs it") {
  for (const std::string body :
       {"X = Y - (X - 1)", "X = (Y + 1)*(-2)", "X = -(Y + 1) div 2", "X = -(-Y)", "X =\\= Y mod (X*Y)",
        "constr((B & X < Y) v ~B)", "constr((B => B) => ~(X < Y))", "(~B) = (X < Y)",
        "X = ite((B v B), Y, -1)", "constr(B)"}) {
    const std::string clause = "p(X, Y, B) :- " + body + ", p(X, Y, B).";
    CHECK(clauses_of(prolog(":- pred p(int, int, bool).\n" + clause)) == clause + "\n");
  }
}

TEST_CASE("Prolog output states a sort that inference would miss") {
  const Problem problem = smtlib(R"(
      (declare-fun p (Int) Bool)
      (assert (forall ((a Bool) (b Bool) (c Bool)) (=> (distinct a b c) (p 1))))
      (assert (forall ((x Real)) (=> (< 0.0 x 1.0) (p 2))))
      (assert (forall ((a (Array Bool Int)) (i Bool) (j Bool)) (=> (< (select a i) (select a j)) (p 3)))))");
  CHECK(contains(write_prolog(problem), "p(2) :- (0 : real) < X, X < 1."));
  check_round_trips(problem);
}

TEST_CASE("every operator and sort survives each format") {
  check_round_trips(smtlib(R"(
      (declare-datatypes ((Opt 1)) ((par (T) ((none) (some (get T)) (both (one Int) (two (Array Int T)))))))
      (declare-fun p (Int Real (Array Int Real) (Opt Int) (Opt (Opt Bool))) Bool)
      (assert (forall ((i Int) (x Real) (a (Array Int Real)) (o (Opt Int)) (n (Opt (Opt Bool))))
        (=> (and (or (is-some o) (> (get o) (mod i 3)) (= (one n) (to_int x)))
                 (= (select a i) (/ x (- (/ 1 3)))) (< (to_real i) (* x 2.5) 123456789012345678901234567890))
            (p (- i) (- x) (store ((as const (Array Int Real)) 0.0) i x) o (some (get n)))))))"));
}

TEST_CASE("hostile and reserved names stay names") {
  check_round_trips(smtlib(R"(
      (declare-datatypes ((int 0) (|a b| 0)) (((|[]|) (rat (v Int)) (table) (|,| (|mod| |a b|) (|y| Int))) ((|it's|) (|A\nB|))))
      (declare-fun |x). :- halt. % | (int) Bool) (declare-fun ff () Bool) (declare-fun |größe| (Int) Bool)
      (declare-fun constr (Int) Bool) (declare-fun dynamic () Bool)
      (assert (forall ((|_| Int) (|1 x| Int) (X Int) (x Int) (|ä| Int))
        (=> (and dynamic (constr x) (|größe| |ä|) (< |_| |1 x| X x |ä|)) (|x). :- halt. % | (|,| |it's| x)))))
      (assert (=> (|x). :- halt. % | table) ff)) (assert (=> ff dynamic)))"));
  const Problem problem = prolog(R"(
      :- type 'List' ---> nil ; insert(int) ; 'a|b' ; 'a\\b' ; 'a(b'.
      :- pred head('List'). :- pred head('List', int). :- pred 'is-nil'(int). :- pred '\n(exit)'.
      head(nil). head(insert(X), X) :- 'is-nil'(X), head('a|b'), '\n(exit)'.)");
  check_round_trips(problem);
  CHECK(contains(write_problem(problem, Format::SmtLib),
                 "((List_ 0))\n  (((nil_) (insert_ (insert_1 Int)) (a_b) (a_b1) (a_b2)))"));
}

TEST_CASE("SMT-LIB output has the shape that CHC-COMP demands") {
  CHECK(write_problem(prolog("false :- p(X + 1, X). p(X, X)."), Format::SmtLib) == R"((set-logic HORN)

(declare-fun p (Int Int) Bool)

(assert (forall ((X Int) (X1 Int))
  (=> (= X1 X)
      (p X X1))))
(assert (forall ((V Int) (X Int))
  (=> (and (p V X)
           (= V (+ X 1)))
      false)))

(check-sat)
)");
}

TEST_CASE("several properties pass through SMT-LIB's single query") {
  const Problem problem = prolog("p(0). a :- p(1). a :- p(2). b :- p(3). :- query a/0. :- query b/0.");
  const std::string script = write_problem(problem, Format::SmtLib);
  CHECK(script.find("false") == script.rfind("false"));
  const Problem back = smtlib(script);
  CHECK(back.predicates.size() == 1);
  CHECK(clauses_of(back) == "p(V) :- V = 0.\na :- V = 1, p(V).\na :- V = 2, p(V).\nb :- V = 3, p(V).\n");
}

TEST_CASE("shared terms are written in linear space") {
  std::string lets;
  constexpr int kLevels = 300;
  for (int i = 1; i <= kLevels; ++i) lets += fmt::format("(let ((t{0} (node t{1} t{1})))", i, i - 1);
  const Problem problem =
      smtlib(fmt::format("(declare-datatype T ((leaf) (node (l T) (r T)))) (declare-fun p (T) Bool) (assert "
                         "(forall ((t0 T)) {}(p t{}){}))",
                         lets, kLevels, repeated(")", kLevels)));
  for (const Format format : kFormats) CHECK(write_problem(problem, format).size() < 1'000 * kLevels);
  check_round_trips(problem);
  CHECK(prolog_term(problem.clauses[0].head->args[0]).ends_with("..."));
}

TEST_CASE("a long list is flat in JSON") {
  const Problem problem = prolog(":- pred p(list(int)). p([" + repeated("7, ", 10'000) + "0]).");
  CHECK(contains(write_problem(problem, Format::Json), R"({"list":[)" + repeated(R"({"int":"7"},)", 10'000)));
  check_round_trips(problem);
}

TEST_CASE("the comparison of round trips sees a change") {
  Problem problem = prolog("p(X) :- X > 0.");
  problem.properties.push_back({"ff"});
  problem.clauses.push_back({std::nullopt, {}, {fresh_atom(problem.predicates[0])}, {}, 0});
  CHECK(round_trip_difference(problem, Format::Prolog) == "");
  // Prolog has room for one mode only.
  problem.modes = {{problem.predicates[0], {true}}, {problem.predicates[0], {false}}};
  CHECK(round_trip_difference(problem, Format::Prolog).starts_with("lost: "));
}

// tests/corpus/test_formats.py names the files, one on each line.
TEST_CASE("round trips of the files in CATABS_FILES" * doctest::skip()) {
  const char* files = std::getenv("CATABS_FILES");
  REQUIRE(files != nullptr);
  std::istringstream lines(files);
  for (std::string path; std::getline(lines, path);) {
    CAPTURE(path);
    CHECK_NOTHROW(check_round_trips(load_file(path).problem));
  }
}
