#include "engines/induction/induction.h"

#include <doctest/doctest.h>

#include "chc/build.h"
#include "check/check_proof.h"
#include "front/files/load.h"
#include "report/theorem_text.h"

using namespace catabs;

namespace {

const std::string kLists = R"(
:- pred cat(list(int), list(int), list(int)).
cat([], Ys, Ys).
cat([X|Xs], Ys, [X|Zs]) :- cat(Xs, Ys, Zs).
:- pred flip(list(int), list(int)).
flip([], []).
flip([X|Xs], R) :- flip(Xs, S), cat(S, [X], R).
:- pred onto(list(int), list(int), list(int)).
onto([], A, A).
onto([X|Xs], A, R) :- onto(Xs, [X|A], R).
:- pred size(list(int), int).
size([], 0).
size([_|Xs], N) :- N = M + 1, size(Xs, M).
:- pred spin(int, list(int), list(int)).
spin(0, Xs, Xs).
spin(N, [], []) :- N >= 1.
spin(N, [X|Xs], R) :- N >= 1, M = N - 1, cat(Xs, [X], Ys), spin(M, Ys, R).
:- pred differ(list(int), list(int)).
differ([], [_|_]).
differ([_|_], []).
differ([X|_], [Y|_]) :- X =\= Y.
differ([_|Xs], [_|Ys]) :- differ(Xs, Ys).
)";

// Results come first here, and nothing says so.
const std::string kNumbers = R"(
:- type nat ---> z ; s(nat).
:- type answer ---> no ; yes.
:- pred add(nat, nat, nat).
add(Y, z, Y).
add(s(R), s(X), Y) :- add(R, X, Y).
:- pred times(nat, nat, nat).
times(z, z, _).
times(R, s(X), Y) :- times(P, X, Y), add(R, Y, P).
:- pred apart(nat, nat).
apart(z, s(_)).
apart(s(_), z).
apart(s(X), s(Y)) :- apart(X, Y).
:- pred upto(nat, nat).
upto(z, _).
upto(s(X), s(Y)) :- upto(X, Y).
:- pred above(nat, nat).
above(s(_), z).
above(s(X), s(Y)) :- above(X, Y).
:- pred put(list(nat), nat, list(nat)).
put([X], X, []).
put([X,Y|Ys], X, [Y|Ys]) :- upto(X, Y).
put([Y|R], X, [Y|Ys]) :- above(X, Y), put(R, X, Ys).
:- pred arrange(list(nat), list(nat)).
arrange([], []).
arrange(R, [X|Xs]) :- arrange(S, Xs), put(R, X, S).
:- pred rising(answer, list(nat)).
rising(yes, []).
rising(yes, [_]).
rising(no, [X,Y|_]) :- above(X, Y).
rising(B, [X,Y|Ys]) :- upto(X, Y), rising(B, [Y|Ys]).
)";

/// Keeps what the engine says.
struct Run : Outside {
  explicit Run(const std::string& text, std::size_t property = 0) : problem(load_text("t.pl", text).problem) {
    const Analysis analysis(problem);
    const VerifyOptions options;
    Context context(analysis, property, options, *this);
    proof = prove_by_induction(context).proof;
  }
  void setback(const std::string& reason) override { fault = reason; }
  void submit(const EvidenceEntry& entry) override { published.push_back(entry); }

  Problem problem;
  std::string fault = "no proof";
  std::vector<EvidenceEntry> published;
  std::optional<Proof> proof;
};

/// The fault that the checker finds, or "no proof".
std::string attempt(const std::string& program, const std::string& query) {
  const Run run(program + "false :- " + query + ".\n");
  return run.proof ? check_proof(run.problem, 0, *run.proof).fault : run.fault;
}

}  // namespace

TEST_CASE("equations between lists are proved") {
  CHECK(attempt(kLists, "cat(A,B,AB), cat(AB,C,L), cat(B,C,BC), cat(A,BC,R), differ(L,R)") == "");
  CHECK(attempt(kLists, "flip(A,B), flip(B,C), differ(A,C)") == "");
}

TEST_CASE("an accumulator is generalised") {
  CHECK(attempt(kLists, "onto(A,[],L), flip(A,R), differ(L,R)") == "");
}

TEST_CASE("recursion may count an integer down") {
  CHECK(attempt(kLists, "spin(N,A,B), size(A,K), size(B,M), K =\\= M") == "");
  CHECK(attempt(kLists, "size(A,N), cat(A,B,C), spin(N,C,L), cat(B,A,R), differ(L,R)") == "");
}

TEST_CASE("nonlinear laws of Peano numbers are proved") {
  CHECK(attempt(kNumbers, "times(L,X,Y), times(R,Y,X), apart(L,R)") == "");
  CHECK(attempt(kNumbers, "times(XY,X,Y), times(L,XY,Z), times(YZ,Y,Z), times(R,X,YZ), apart(L,R)") == "");
}

TEST_CASE("relations become boolean functions") {
  CHECK(attempt(kNumbers, "upto(X,Y), upto(Y,X), apart(X,Y)") == "");
  CHECK(attempt(kNumbers, "arrange(S,L), rising(no,S)") == "");
}

TEST_CASE("a query may need the domain of a partial predicate") {
  const std::string program = kLists + R"(
:- pred positive(list(int), bool).
positive([], true).
positive([X|Xs], true) :- X > 0, positive(Xs, true).
)";
  CHECK(attempt(program, "positive(A,true), flip(A,[X|_]), X =< 0") == "");
}

TEST_CASE("a predicate whose recursion does not descend gets its lemma from the query") {
  const std::string program = kLists + R"(
:- pred shuffle(list(int), list(int)).
shuffle([], []).
shuffle([X|Xs], [X|R]) :- flip(Xs, Ys), shuffle(Ys, R).
:- pred tally(int, list(int), int).
tally(_, [], 0).
tally(X, [X|Ys], N) :- N = M + 1, tally(X, Ys, M).
tally(X, [Y|Ys], N) :- X =\= Y, tally(X, Ys, N).
)";
  CHECK(attempt(program, "shuffle(A,B), tally(X,A,K), tally(X,B,M), K > M") == "");
  CHECK(attempt(program, "shuffle(A,B), differ(A,B)") == "no proof");
}

TEST_CASE("recursion may drop an element from the middle") {
  const std::string program = kLists + R"(
:- pred sink(list(int), list(int)).
sink([], []).
sink([X], [X]).
sink([X,Y|Ys], [X|R]) :- X =< Y, sink([Y|Ys], R).
sink([X,Y|Ys], [Y|R]) :- X > Y, sink([X|Ys], R).
)";
  CHECK(attempt(program, "sink(A,B), sink(B,C), size(A,K), size(C,M), K =\\= M") == "");
}

TEST_CASE("polynomials on Peano numbers need no descent") {
  const std::string program = kNumbers + R"(
:- pred swapped(nat, nat, nat).
swapped(z, z, _).
swapped(R, s(X), Y) :- swapped(P, Y, X), add(R, Y, P).
)";
  CHECK(attempt(program, "swapped(L,X,Y), swapped(R,Y,X), apart(L,R)") == "");
  CHECK(attempt(program, "swapped(L,X,Y), add(R,Y,X), apart(L,R)") == "no proof");
}

TEST_CASE("a lemma that passes the tests by luck gives no proof") {
  const std::string program = kLists + R"(
:- pred clip(list(int), list(int)).
clip([], []).
clip([X|Xs], [X|R]) :- X < 1000, clip(Xs, R).
clip([X|Xs], R) :- X >= 1000, clip(Xs, R).
)";
  CHECK(attempt(program, "clip(A,B), differ(A,B)") == "no proof");
}

TEST_CASE("false properties get no proof") {
  CHECK(attempt(kLists, "cat(A,B,L), cat(B,A,R), differ(L,R)") == "no proof");
  CHECK(attempt(kLists, "flip(A,B), differ(A,B)") == "no proof");
  CHECK(attempt(kNumbers, "times(L,X,X), apart(L,X)") == "no proof");
}

TEST_CASE("a proof by induction is shown as comments") {
  const std::string text = theorem_text(Run(kLists + "false :- cat(A,[],B), differ(A,B).\n").proof.value());
  CAPTURE(text);
  CHECK(text.find("%   cat_of([H|T], X) = [H|cat_of(T, X)]\n") != std::string::npos);
  CHECK(text.find("%   cat_of(X, []) = X\n") != std::string::npos);
}

TEST_CASE("induction follows the recursion of a function through nested patterns") {
  const std::string program = kLists + R"(
:- type tree ---> tip ; bin(tree, int, tree).
:- pred keys(tree, list(int)).
keys(tip, []).
keys(bin(L, K, R), Xs) :- keys(L, A), keys(R, B), cat(A, [K|B], Xs).
:- pred lift(tree, tree).
lift(tip, tip).
lift(bin(tip, K, R), bin(tip, K, R)).
lift(bin(bin(A, J, B), K, R), bin(P, Y, bin(Q, K, R))) :- lift(bin(A, J, B), bin(P, Y, Q)).
)";
  CHECK(attempt(program, "lift(T,U), keys(T,A), keys(U,B), A \\= B") == "");
}

TEST_CASE("functions may recur mutually") {
  const std::string program = kLists + R"(
:- type rose ---> rose(int, list(rose)).
flat(rose(X, Ts), [X|Xs]) :- flats(Ts, Xs).
flats([], []).
flats([T|Ts], Zs) :- flat(T, Xs), flats(Ts, Ys), cat(Xs, Ys, Zs).
pile(rose(X, Ts), A, [X|Xs]) :- piles(Ts, A, Xs).
piles([], A, A).
piles([T|Ts], A, Ys) :- piles(Ts, A, Xs), pile(T, Xs, Ys).
)";
  CHECK(attempt(program, "flat(T,A), pile(T,[],B), A \\= B") == "");
}

TEST_CASE("arrays and reals are values like any other") {
  const std::string program = R"(
:- pred fetch(array(real), list(int), list(real), list(real)).
fetch(_, [], S, S).
fetch(A, [I|Is], S, [select(A, I) / 2.0|T]) :- fetch(A, Is, S, T).
:- pred glue(list(int), list(int), list(int)).
glue([], Ys, Ys).
glue([X|Xs], Ys, [X|Zs]) :- glue(Xs, Ys, Zs).
)";
  CHECK(attempt(program, "glue(I,J,K), fetch(A,K,S,L), fetch(A,J,S,T), fetch(A,I,T,R), L \\= R") == "");
}

TEST_CASE("a recursion that does not descend obeys laws about functions that the problem lacks") {
  const std::string program = kLists + R"(
:- type tree ---> tip ; bin(tree, int, tree).
:- pred keys(tree, list(int)).
keys(tip, []).
keys(bin(L, K, R), Xs) :- keys(L, A), keys(R, B), cat(A, [K|B], Xs).
:- pred walk(list(tree), list(int)).
walk([], []).
walk([tip|Ts], Xs) :- walk(Ts, Xs).
walk([bin(tip, K, R)|Ts], [K|Xs]) :- walk([R|Ts], Xs).
walk([bin(bin(A, J, B), K, R)|Ts], Xs) :- walk([bin(A, J, B), bin(tip, K, R)|Ts], Xs).
)";
  CHECK(attempt(program, "walk([T],A), keys(T,B), A \\= B") == "");
}

TEST_CASE("theorems are published although the property stays open") {
  const Run run(kLists + R"(
:- pred clip(list(int), list(int)).
clip([], []).
clip([X|Xs], [X|R]) :- X < 1000, clip(Xs, R).
clip([X|Xs], R) :- X >= 1000, clip(Xs, R).
false :- flip(A,B), flip(B,C), clip(C,D), differ(A,D).
false :- clip(A,B), differ(A,B).
)");
  // The second property passes all tests, and the first would follow from it.
  CHECK(run.fault == "no proof");
  CHECK(!run.proof);
  REQUIRE(!run.published.empty());
  for (const EvidenceEntry& entry : run.published)
    CHECK(check_proof(run.problem, {}, entry.finding.proof.value()).fault == "");
}

TEST_CASE("a lemma may hold only under a condition on lengths") {
  const std::string program = kLists + R"(
:- pred front(int, list(int), list(int)).
front(_, [], []).
front(0, _, []).
front(N, [X|Xs], [X|Ys]) :- N > 0, front(N - 1, Xs, Ys).
:- pred back(int, list(int), list(int)).
back(_, [], []).
back(0, Xs, Xs).
back(N, [_|Xs], Ys) :- N > 0, back(N - 1, Xs, Ys).
)";
  CHECK(attempt(program,
                "size(A,K), N >= 0, N =< K, back(N,A,B), flip(B,L), flip(A,C), front(K - N,C,R), L \\= R") ==
        "");
}

TEST_CASE("theorems of the store are taken with their proofs, also those that induct together") {
  struct Store : Outside {
    std::vector<EvidenceEntry> news() override { return std::exchange(offered, {}); }
    std::vector<EvidenceEntry> offered;
  };
  const Problem problem = load_text("t.pl", R"(
    :- pred up(list(int), int).
    :- pred down(list(int), int).
    up([], 0).
    up([_|Xs], N + 7) :- down(Xs, N).
    down([], -4).
    down([_|Xs], N - 7) :- up(Xs, N).
    false :- up(Xs, N), N > 3.
  )")
                              .problem;
  const Analysis analysis(problem);
  const Term list = fresh_variable("L", problem.predicates[0].sorts()[0]);
  Proof known{.functions = analysis.functions().functions};
  for (const auto& [name, bound] : {std::pair("up_of", 3), {"down_of", -4}}) {
    const auto function = std::ranges::find(known.functions, name,
                                            [](const RecursiveFunction& each) { return each.symbol.name(); });
    REQUIRE(function != known.functions.end());
    known.add_fact(list, make(Op::Le, {call(function->symbol, {list}), integer(bound)}));
  }
  REQUIRE(check_proof(problem, {}, known).fault == "");
  Store store;
  store.offered.push_back({.finding = {.proof = known}});
  const VerifyOptions options;
  Context context(analysis, 0, options, store);
  const std::optional<Proof> proof = prove_by_induction(context).proof;
  REQUIRE(proof);
  CHECK(std::ranges::any_of(proof->theorems, &Theorem::joins_previous));
}
