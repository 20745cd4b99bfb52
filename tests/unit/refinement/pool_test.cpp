#include <doctest/doctest.h>

#include <map>

#include "analysis/catalog.h"
#include "chc/build.h"
#include "chc/simplify.h"
#include "engines/refinement/candidates.h"
#include "engines/refinement/parameters.h"
#include "reading.h"

using namespace catabs;

namespace {

/// Applies the measures of a catalog to ground terms.
Term value_of(const Term& application, const Proof& definitions) {
  return Rewriter([&](const Term& term) {
    if (!term.is(Op::Apply)) return simplify(term);
    const auto function = std::ranges::find(definitions.functions, term.symbol(), &RecursiveFunction::symbol);
    return value_of(simplify(function->body_at(term.args())), definitions);
  })(application);
}

/// The last result of each generated catamorphism on the argument of the first clause, with 2 as parameter.
std::map<std::string, std::string> observations(const std::string& text, const std::string& query = "p(_)") {
  const Problem problem = reading::problem_of(text + "\nfalse :- " + query + ".");
  const Candidates candidates{Analysis(problem)};
  Choice all;
  while (all.size() < candidates.pool().families.size()) all.insert(all.size());
  const Proof definitions = Catalog(with_abstraction(problem, candidates.abstraction(all))).definitions();
  const Term subject = problem.clauses[0].head->args[0];
  std::map<std::string, std::string> values;
  for (const RecursiveFunction& function : definitions.functions) {
    const Origin& origin = *function.origin;
    if (function.parameters.back().sort() != subject.sort()) continue;
    Terms args(function.parameters.size(), integer(2));
    args.back() = subject;
    values[origin.predicate.name()] = debug_string(value_of(call(function.symbol, args), definitions));
  }
  return values;
}

}  // namespace

TEST_CASE("the catamorphisms of a list") {
  auto seen = observations("p([1, 2, 2, 5]).");
  CHECK(seen["list_size"] == "4");
  CHECK(seen["list_sum"] == "10");
  CHECK(seen["list_count"] == "2");
  CHECK(seen["list_min"] == "1");
  CHECK(seen["list_max"] == "5");
  CHECK(seen["list_first"] == "1");
  CHECK(seen["list_last"] == "5");
  CHECK(seen["list_ascending"] == "true");
  CHECK(seen["list_strictly_ascending"] == "false");
  CHECK(seen["list_descending"] == "false");
  CHECK(seen["list_alternating_sum"] == "-4");
  CHECK(seen["list_even_size"] == "true");
}

TEST_CASE("the catamorphisms of a tree") {
  auto seen = observations(":- type t ---> l ; n(t, int, t).\np(n(n(l, 1, n(l, 2, l)), 3, l)).");
  CHECK(seen["t_size"] == "3");
  CHECK(seen["t_height"] == "3");
  CHECK(seen["t_left_depth"] == "2");
  CHECK(seen["t_right_depth"] == "1");
  CHECK(seen["t_strictly_ordered"] == "true");
  CHECK(seen["t_ascending"] == "false");
}

TEST_CASE("elements that are datatypes count by their value") {
  CHECK(observations(":- type n ---> z ; s(n).\np([s(s(z)), s(z)]).")["list_sum"] == "3");
  CHECK(observations(":- type c ---> r ; g ; b.\np([b, r, b]).")["list_count"] == "2");
  CHECK(observations(":- type rose ---> r(int, list(rose)).\np(r(1, [r(2, []), r(4, [])])).")["rose_sum"] ==
        "7");
}

TEST_CASE("a record shows its fields and what is known of them") {
  auto seen = observations(":- type q ---> q(int, list(int), list(int)).\np(q(9, [1], [2, 3])).");
  CHECK(seen["q_1"] == "9");
  CHECK(seen["q_2_list_size"] == "1");
  CHECK(seen["q_3_list_sum"] == "5");
}

TEST_CASE("generated names stay clear of the user's") {
  CHECK(observations("p([1]).\nlist_size(0).")["list_size1"] == "1");
}

TEST_CASE("a parameter is bound to the elements that the query mentions") {
  const Problem problem = reading::problem_of(
      ":- include(catabs(lists)).\n:- cata_abs list(int) ==> listcount(X, L, N).\n"
      "has(X, [X|_]).\nfalse :- has(E, Xs), Other > 0.");
  CHECK(debug_string(bind_parameters(problem).clauses.back()) ==
        "false :- (> Other 0) (has E Xs) (listcount E Xs N)");
}

TEST_CASE("a partial predicate gives the linear fold that agrees with it") {
  auto seen = observations(
      "p([1, 0, 1, 7]).\n"
      "bits([], 0). bits([0|T], 2*N) :- bits(T, N). bits([1|T], 2*N + 1) :- bits(T, N).\n"
      "squares([], 0). squares([H|T], N + H*H) :- H > 0, squares(T, N).",
      "p(L), bits(L, _), squares(L, _)");
  CHECK(seen["list_linear_bits"] == "61");
  CHECK_FALSE(seen.contains("list_linear_squares"));
}

TEST_CASE("a linear fold is read through other predicates, once, and is zero where they have no clause") {
  auto seen = observations(
      "p(minus(lit(10), minus(hole, triple(lit(2))))).\n"
      ":- type e ---> lit(int) ; minus(e, e) ; triple(e) ; hole.\n"
      "eval(E, N) :- step(E, N).\n"
      "step(lit(N), N). step(minus(A, B), N) :- eval(A, X), eval(B, Y), N + Y = X.\n"
      "step(triple(A), 3*N) :- eval(A, N).",
      "p(E), eval(E, _)");
  CHECK(seen["e_linear_eval"] == "16");
  CHECK_FALSE(seen.contains("e_linear_step"));
}
