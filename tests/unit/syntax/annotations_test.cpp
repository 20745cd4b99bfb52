#include "reading.h"

using namespace catabs;
using namespace catabs::reading;

namespace {

std::string with_lists(const std::string& text) {
  return ":- pred rev(list(int), list(int)). :- pred size(list(int), int). :- cata size/2-1. "
         ":- pred count(int, list(int), int). :- cata count/3-2.\n" +
         text;
}

using Positions = std::vector<std::size_t>;

}  // namespace

TEST_CASE("the roles of a catamorphism come from its mode, else from the position of its subject") {
  const std::string cata = ":- pred f(int, list(int), int, int). :- cata f/4-2. ";
  const Catamorphism plain = problem_of(cata).catamorphisms.at(0);
  CHECK(plain.subject == 1);
  CHECK(plain.parameters == Positions{0});
  CHECK(plain.results == Positions{2, 3});
  const Catamorphism moded = problem_of(cata + ":- mode f(out, in, in, out).").catamorphisms.at(0);
  CHECK(moded.parameters == Positions{2});
  CHECK(moded.results == Positions{0, 3});
  check_error(cata + ":- mode f(in, out, in, out).", "its mode makes that an output");
  check_error(":- pred f(int, int). :- cata f/2-1.", "folds a datatype");
  check_error(":- pred f(list(int)). :- cata f/1-2.", "has no argument 2");
  check_error(":- pred f(list(int)). :- cata f/1. :- cata_abs list(int) ==> f(L).", "Name/Arity-Position");
}

TEST_CASE("the atoms of an abstraction share their subject") {
  const Problem problem = problem_of(with_lists(":- cata_abs list(int) ==> size(L, N), count(X, M, C)."));
  const std::vector<Atom>& catas = problem.abstractions.at(0).catas;
  CHECK(catas.at(0).args[0] == catas.at(1).args[1]);
}

TEST_CASE("mistakes in abstractions") {
  const std::string size = ":- cata_abs list(int) ==> size(L, N). ";
  check_error(with_lists(size + size), "already has an abstraction");
  check_error(with_lists(":- cata_abs list(bool) ==> size(L, N)."), "folds list(int), not list(bool)");
  check_error(with_lists(":- cata_abs list(int) ==> rev(L, R)."), "not declared as a catamorphism");
  check_error(with_lists(":- cata_abs list(int) ==> count(0, L, N)."), "must be variables");
  check_error(with_lists(":- spec rev(L, R) ==> size(L, N), size(R, N)."), "occurs nowhere else");
  check_error(with_lists(":- spec rev(L, R) ==> size(K, N)."), "K is not an argument of rev/2");
  check_error(with_lists(":- spec rev(L, R) ==> size(L, N), N > 0."), "write a contract");
  check_error(with_lists(":- spec rev(L, L) ==> size(L, N)."), "distinct variables");
}

TEST_CASE("the equalities of a specification tie its parameters") {
  const Problem problem =
      problem_of(with_lists(":- spec rev(L, R) ==> X = Y, count(X, L, A), count(Y, R, B)."));
  const Specification& specification = problem.specifications.at(0);
  CHECK(specification.catas.at(0).args[0] == specification.catas.at(1).args[0]);
  CHECK(specification.catas.at(1).args[1] == specification.atom.args[1]);
  CHECK(problem.properties.empty());
}

TEST_CASE("a contract is a query under its own name and line") {
  const Problem problem =
      problem_of(with_lists(":- spec rev(L, R) ==> size(L, M), M > 0 => size(R, N), N > 0, N = M."));
  CHECK(clauses_of(problem) ==
        "false :- (> M 0) (not (and (> N 0) (= N M))) (rev L R) (size L M) (size R N)");
  CHECK(problem.properties.at(0).name == "spec rev/2");
  CHECK(problem.properties.at(0).place.line == 2);
}

TEST_CASE("a result that is fixed already is claimed") {
  CHECK(clauses_of(with_lists(":- spec rev(L, R) ==> constr(true) => size(R, 0).")) ==
        "false :- (not (= Result 0)) (rev L R) (size R Result)");
  const Clause query =
      problem_of(with_lists(":- spec rev(L, R) ==> count(X, L, N) => count(X, R, N).")).clauses.at(0);
  const Terms& before = query.body.at(1).args;
  const Terms& after = query.body.at(2).args;
  CHECK(before[0] == after[0]);
  CHECK(query.constraints.at(0)[0].args() == Terms{after[2], before[2]});
  CHECK(before[2] != after[2]);
}

TEST_CASE("contracts add their catamorphisms to the abstraction, even if they claim nothing") {
  const Problem problem =
      problem_of(with_lists(":- spec rev(L, R) ==> size(L, M), size(R, N) => constr(M = N). "
                            ":- spec rev(L, R) ==> size(L, M), size(R, N) => constr(M >= N). "
                            ":- spec rev(L, R) ==> count(0, L, C) => constr(true)."));
  CHECK(problem.properties.size() == 2);
  const std::vector<Atom>& catas = problem.abstractions.at(0).catas;
  REQUIRE(catas.size() == 2);
  CHECK(catas[1].args[0].is_variable());
  CHECK(catas[1].args[1] == catas[0].args[0]);
}

TEST_CASE("a contract has one arrow") {
  check_error(with_lists(":- spec rev(L, R) ==> size(L, M) => size(R, N), M > 0 => N > 0."), "a second =>");
  CHECK(clauses_of(with_lists(":- spec rev(L, R) ==> size(L, M) => size(R, N), (M > 0 => N > 0).")) ==
        "false :- (not (=> (> M 0) (> N 0))) (rev L R) (size L M) (size R N)");
}

TEST_CASE("the atoms of a claim come after those that compute their inputs") {
  CHECK(clauses_of(with_lists(":- spec rev(L, R) ==> true => count(N, R, C), size(L, N), C > 0.")) ==
        "false :- (not (> C 0)) (rev L R) (size L N) (count N R C)");
  check_error(with_lists(":- spec rev(L, R) ==> true => count(N, R, N)."), "only from their own results");
  check_error(with_lists(":- spec rev(L, R) ==> true => count(M, R, N), size([N|L], M)."), "needs M");
}

TEST_CASE("a contract on a polymorphic predicate has a query for each instance that it fits") {
  const Problem problem = problem_of(
      ":- pred p(T, T). p(X, X). q(0.5) :- p(0.5, _), p([], _). :- spec p(X, Y) ==> true => X =< Y.");
  CHECK(problem.properties.size() == 1);
  CHECK(std::ranges::count_if(problem.clauses, &Clause::is_query) == 2);
}

TEST_CASE("a claim assumes a total function, and leaves its proof to the analysis") {
  const Problem problem = problem_of(
      ":- pred p(list(int), list(int)). app([], L, L). app([H|T], L, [H|R]) :- app(T, L, R). "
      ":- spec p(L, M) ==> true => app(L, L, M).");
  CHECK(debug_string(problem.clauses.back()) == "false :- (not (= Result M)) (p L M) (app L L Result)");
  CHECK(problem.totalities.at(0).mode.inputs == std::vector{true, true, false});
}

TEST_CASE("a partial or many-valued relation is not taken for a total function") {
  const std::string claim =
      ":- pred p(list(int)). :- spec p(L) ==> true => pick(L, X), X > 0. pick([X|_], X). ";
  CHECK(clauses_of(claim).find("(pick_answer L ") != std::string::npos);
  check_error(claim + "pick([_|T], X) :- pick(T, X).", "pick/2 was not found to compute one result");
}
