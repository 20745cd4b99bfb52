#include "engines/invariants/invariants.h"

#include <doctest/doctest.h>

#include "chc/build.h"
#include "check/check_derivation.h"
#include "engines/invariants/affine_hull.h"
#include "engines/invariants/forward_runs.h"
#include "reading.h"
#include "transform/passes/passes.h"

using namespace catabs;

namespace {

bool proves(const std::string& text, Precision precision) {
  const Problem problem = reading::problem_of(text);
  return needed_for_queries(problem, *infer_invariants(problem, precision)).has_value();
}

const std::string kAddition = "add(0, Y, Y).\nadd(X + 1, Y, Z + 1) :- add(X, Y, Z).\n";

}  // namespace

TEST_CASE("the affine hull keeps the equations of all its points") {
  const Terms variables{fresh_variable("X", Sort::integer()), fresh_variable("Y", Sort::integer())};
  AffineHull hull;
  hull.add({0, 1});
  CHECK(hull.equations(variables).size() == 2);
  hull.add({2, 7});
  CHECK(debug_string(conjunction(hull.equations(variables))) == "(= Y (+ (* 3 X) 1))");
  hull.add({2, 8});
  CHECK(hull.equations(variables).empty());
}

TEST_CASE("equations and bounds are found, and false claims are not proved") {
  CHECK(proves(kAddition + "false :- add(X, Y, Z), add(Y, X, W), Z > W.", Precision::Linear));
  CHECK(proves(kAddition + "false :- add(X, Y, Z), Z < Y.", Precision::Linear));
  CHECK_FALSE(proves(kAddition + "false :- add(X, Y, Z), Z < X.", Precision::Cases));
}

TEST_CASE("cases reach what linear precision doesn't") {
  const std::string evens = "e(0).\ne(X + 2) :- e(X).\nfalse :- e(2*K + 1).";
  CHECK_FALSE(proves(evens, Precision::Linear));
  CHECK(proves(evens, Precision::Cases));
}

TEST_CASE("only what the query needs is kept") {
  const Problem problem = reading::problem_of(kAddition + "false :- add(X, _, _), add(Y, _, _), X + Y < 0.");
  const Invariants needed = *needed_for_queries(problem, *infer_invariants(problem, Precision::Linear));
  REQUIRE(needed.size() == 1);
  CHECK(variables_of({needed[0].lemma.formula}) == Terms{needed[0].lemma.arguments[0]});
}

TEST_CASE("clauses that run backwards have their invariants once reversed") {
  const Problem problem = reading::problem_of(
      "bad(X, Y) :- bad(X + 1, Y + 2).\nbad(X, Y) :- Y =\\= 2*X, X > 9.\nfalse :- bad(0, 0).");
  REQUIRE(is_linear(problem));
  CHECK_FALSE(needed_for_queries(problem, *infer_invariants(problem, Precision::Linear)));
  const Reduction forwards = reverse_clauses(problem);
  const auto needed =
      needed_for_queries(forwards.clauses, *infer_invariants(forwards.clauses, Precision::Linear));
  REQUIRE(needed);
  CHECK(needed_for_queries(problem, forwards.proof_back({.lemmas = *needed}).lemmas));
}

TEST_CASE("inference stops when its effort is spent") {
  const Problem problem = reading::problem_of(kAddition + "false :- add(X, Y, Z), Z =\\= X + Y.\n");
  CHECK(!infer_invariants(problem, Precision::Linear, 1));
  CHECK(infer_invariants(problem, Precision::Linear, smt::kOrdinary));
}

TEST_CASE("runs derive only atoms that hold, and a counterexample that passes the check") {
  const Problem problem =
      reading::problem_of(kAddition + "false :- add(X, Y, Z), add(Z, 1, W), X > 1, W > Y + 1.\n");
  std::size_t atoms = 0;
  ForwardRuns(problem).saturate({0, 1}, [&](const Predicate&, const Tuple& atom) {
    CHECK(atom[0] >= 0);
    CHECK(atom[0] + atom[1] == atom[2]);
    return ++atoms < 40;
  });
  CHECK(atoms >= 40);
  const std::optional<Derivation> derivation = ForwardRuns(problem).refute();
  REQUIRE(derivation);
  CHECK(check_derivation(problem, 0, *derivation) == "");
  CHECK(!ForwardRuns(reading::problem_of(kAddition + "false :- add(X, Y, Z), Z < Y.\n")).refute());
}

TEST_CASE("a clause with very many constraints is not run") {
  std::string text = "false :- X > 0";
  for (int other = 10; other < 500; ++other) text += ", X =\\= " + std::to_string(other);
  CHECK(!ForwardRuns(reading::problem_of(text + ".\n")).refute());
  CHECK(ForwardRuns(reading::problem_of("false :- X > 0, X =\\= 10.\n")).refute());
}

TEST_CASE("what no run reaches is left to the solver") {
  CHECK(!proves("p(0, 0).\np(X, X + 1) :- X > 5000000000, X * X > 1.\nfalse :- p(X, Y), X =\\= Y.\n",
                Precision::Linear));
  CHECK(proves("p(X, X + 1) :- X > 5000000000.\nfalse :- p(X, Y), Y =\\= X + 1.\n", Precision::Linear));
}
