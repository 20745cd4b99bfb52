#include "analysis/modes.h"

#include <fmt/core.h>

#include "reading.h"

using namespace catabs;

namespace {

struct Program {
  explicit Program(const std::string& text) : problem(reading::problem_of(text)), modes(problem) {}
  Predicate operator[](const std::string& name) const {
    return *std::ranges::find(problem.predicates, name, &Predicate::name);
  }
  Positions results(const std::string& name) const { return modes.results((*this)[name]); }

  Problem problem;
  Modes modes;
};

const std::string kNumerals =
    ":- type nat ---> z ; s(nat).\n:- pred apart(nat, nat).\napart(z, s(_)).\napart(s(_), z).\n";

}  // namespace

TEST_CASE("results are the arguments that the others determine, at the end that the program keeps to") {
  const Program last(R"(
    :- pred cat(list(int), list(int), list(int)).
    cat([], Ys, Ys).
    cat([X|Xs], Ys, [X|Zs]) :- cat(Xs, Ys, Zs).
    flip([], []).
    flip([X|Xs], R) :- flip(Xs, S), cat(S, [X], R).
    deal([], [], []).
    deal([X|Xs], [X|Odd], Even) :- deal(Xs, Even, Odd), X > 0.
  )");
  CHECK(last.results("cat") == Positions{2});
  CHECK(last.results("flip") == Positions{1});
  CHECK(last.results("deal") == Positions{1, 2});
  const Program first(R"(
    :- pred cat(list(int), list(int), list(int)).
    cat(Ys, [], Ys).
    cat([X|Zs], [X|Xs], Ys) :- cat(Zs, Xs, Ys).
    flip([], []).
    flip(R, [X|Xs]) :- flip(S, Xs), cat(R, S, [X]).
  )");
  CHECK(first.results("cat") == Positions{0});
  CHECK(first.results("flip") == Positions{0});
  CHECK(first.modes.choices(first["cat"]).front() == Positions{0});
}

TEST_CASE("a declared mode stands, and shows the habit of the other predicates") {
  // Either argument determines the other.
  const std::string zeros = R"(
    :- pred zeros(int, list(int)).
    zeros(N, []) :- N = 0.
    zeros(N, [0|L]) :- N = M + 1, zeros(M, L).
  )";
  CHECK(Program(zeros).results("zeros") == Positions{1});
  const Program program(zeros + ":- mode next(out, in).\nnext(X, Y) :- Y = X + 1.\n");
  CHECK(program.results("next") == Positions{0});
  CHECK(program.results("zeros") == Positions{0});
  CHECK(program.modes.is_declared(program["next"]));
  CHECK(!program.modes.is_declared(program["zeros"]));
}

TEST_CASE("a predicate is a disequality only if it cannot hold of equal values") {
  const auto is_disequality = [](const std::string& clause) {
    const Program program(kNumerals + clause);
    return program.modes.is_disequality(program["apart"]);
  };
  CHECK(is_disequality("apart(s(X), s(Y)) :- apart(X, Y).\n"));
  CHECK(!is_disequality("apart(s(X), s(Y)) :- apart(s(X), Y).\n"));
  CHECK(!is_disequality("apart(s(z), s(z)).\n"));
}

TEST_CASE("a large table gets the habit, without comparing its rows") {
  std::string rows;
  for (int row = 0; row < 400; ++row) rows += fmt::format("table({}, {}, {}).\n", row, row, row);
  CHECK(Program(rows).results("table") == Positions{2});
  CHECK(Program("table(0, 0, 0).\ntable(1, 1, 1).\n").results("table") == Positions{1, 2});
}

TEST_CASE("combinations change the first member fastest, and end") {
  using Lists = std::vector<std::vector<int>>;
  CHECK(combinations(Lists{{1, 2}, {3, 4}}, 9) == Lists{{1, 3}, {2, 3}, {1, 4}, {2, 4}});
  CHECK(combinations(Lists{{1, 2}, {3, 4}}, 1) == Lists{{1, 3}});
  CHECK(combinations(Lists{{1}, {}}, 9).empty());
}
