#include "analysis/totality.h"

#include "analysis/totality_proof.h"
#include "chc/build.h"
#include "reading.h"

using namespace catabs;

namespace {

/// The problem, in which the last argument of `f` must be a function of the others.
Problem with_totality(const std::string& text) {
  Problem problem = reading::problem_of(text);
  const Predicate f = *std::ranges::find(problem.predicates, "f", &Predicate::name);
  Mode mode{f, std::vector<bool>(f.arity(), true)};
  mode.inputs.back() = false;
  problem.totalities.push_back({mode, {}, "this contract"});
  return problem;
}

bool is_total(const std::string& text) {
  const Problem problem = with_totality(text);
  try {
    const Analysis analysis(problem);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

const std::string kOnList = ":- pred f(list(int), int).\n";
const std::string kOnNumber = ":- pred f(int, int).\n";

}  // namespace

TEST_CASE("structural recursion is total, also through nested patterns") {
  CHECK(
      is_total(":- pred f(list(int), list(int), list(int)). f([], Y, Y). f([H|T], Y, [H|Z]) :- f(T, Y, Z)."));
  CHECK(is_total(
      kOnList +
      "f([], 0). f([_], 0). f([X,Y|T], N + 1) :- X < Y, f([Y|T], N). f([X,Y|T], N) :- X >= Y, f([Y|T], N)."));
}

TEST_CASE("recursion may be bounded by integers") {
  CHECK(is_total(kOnNumber + "f(N, 0) :- N =< 0. f(N, S + N) :- N > 0, f(N - 1, S)."));
  CHECK(is_total(":- pred f(int, int, int). f(I, N, 0) :- I > N. f(I, N, S + I) :- I =< N, f(I + 1, N, S)."));
  CHECK(
      is_total(kOnNumber + "f(0, 0). f(N, S + 1) :- N > 0, f(N - 1, S). f(N, S + 1) :- N < 0, f(N + 1, S)."));
}

TEST_CASE("a function may recur mutually, and call tests and partial predicates") {
  CHECK(is_total(R"(:- type rose ---> rose(int, list(rose)). :- pred f(rose, int).
    f(rose(_, Ts), N + 1) :- g(Ts, N). g([], 0). g([T|Ts], M + N) :- f(T, M), g(Ts, N).)"));
  CHECK(is_total(kOnList +
                 R"(f([], 0). f([H|T], N) :- has(H, T), f(T, N). f([H|T], N + 1) :- lacks(H, T), f(T, N).
    has(X, [X|_]). has(X, [_|T]) :- has(X, T). lacks(_, []). lacks(X, [Y|T]) :- X =\= Y, lacks(X, T).)"));
  CHECK(is_total(kOnList + "f([], 0). f([H|T], X) :- g([H|T], X). g([X], X). g([_,Y|T], X) :- g([Y|T], X)."));
}

TEST_CASE("a partial predicate is no total function") {
  CHECK(!is_total(kOnList + "f([H|_], H)."));
  CHECK(!is_total(kOnList + "f([], 0). f([H|T], N) :- H < 1000000, f(T, N)."));
  CHECK(!is_total(kOnList + "f([], 0). f([_|T], N + 1) :- f(T, N), N < 1000."));
  CHECK(!is_total(kOnNumber + "f(0, 0). f(N, S) :- N =\\= 0, f(N - 1, S)."));
  CHECK(!is_total(kOnList + "f(L, X) :- g(L, X). g([X], X). g([_,Y|T], X) :- g([Y|T], X)."));
}

TEST_CASE("a recursion that does not end gives no result") {
  CHECK(!is_total(kOnList + "f(L, N) :- f(L, N)."));
  CHECK(!is_total(kOnList + "f([], 0). f([H|T], N) :- g([H|T], N). g(L, N) :- f(L, N)."));
  CHECK(!is_total(kOnList + "f([], 0). f([_], 0). f([X,Y|T], N) :- f([Y,X|T], N)."));
  CHECK(!is_total(kOnNumber + "f(N, 0) :- N =< 0. f(N, S) :- N > 0, f(ite(N = 5000, N, N - 1), S)."));
}

TEST_CASE("a predicate with several results is no function") {
  CHECK(!is_total(kOnList + "f([], _). f([_|T], N) :- f(T, N)."));
  CHECK(!is_total(kOnList + "f([], 0). f([_|T], N) :- f(T, N). f([77777|_], 1)."));
  CHECK(!is_total(kOnList + "f([], 0). f([_|T], N + 1) :- f(T, N). f([_|T], 0) :- f(T, 500)."));
  CHECK(!is_total(kOnNumber + "f(X, Y) :- g(X, Y). g(X, X). g(4242, 0)."));
}

TEST_CASE("a totality that is not proved is an error with its case") {
  const auto errors = [](const std::string& text) {
    return reading::errors_from([&] { const Analysis analysis(with_totality(text)); });
  };
  CHECK(errors(kOnList + "f(_, 1).").empty());
  reading::check_one(errors(kOnList + "f([H|_], H)."),
                     "this contract needs f/2 to be a total function, which could not be proved: it may have "
                     "no result, as in f([], _)");
  reading::check_one(errors(kOnNumber + "f(X, X). f(3, 4)."), "it may have several results, as in f(3, _)");
}

TEST_CASE("a sketch cannot lean on a function without a sound definition") {
  const Problem problem = with_totality(kOnNumber + "f(0, 0).");
  const Mode& mode = problem.totalities.back().mode;
  const Term x = fresh_variable("X", Sort::integer());
  const Term liar = call(Symbol("liar", {Sort::integer()}), {x});
  const DomainSketch sketch{
      mode.predicate, {x}, {fresh_copy(x)}, mode.inputs, liar, boolean(true), {}, [](const Clause&) {
        return Substitution();
      }};
  DomainProver prover(problem, {{liar.symbol(), {x}, negation(liar), {0}}});
  CHECK(prover.prove({sketch}).has_value());
  CHECK(!prover.is_total(mode));
}
