#include "analysis/catalog.h"

#include <doctest/doctest.h>

#include "analysis/recognize.h"
#include "chc/build.h"
#include "chc/evaluate.h"
#include "chc/simplify.h"
#include "front/files/load.h"
#include "front/prolog/writing/prolog_terms.h"
#include "front/prolog/writing/prolog_writer.h"

using namespace catabs;

namespace {

const std::string kTree = ":- type tree ---> leaf ; node(tree, int, tree).\n";
const std::string kF = ":- pred f(list(int), int).\n:- mode f(in, out).\n:- cata f/2-1.\n";
const std::string kCount = ":- pred f(int, list(int), int).\n:- mode f(in, in, out).\n:- cata f/3-2.\n";

Problem load(const std::string& text) { return load_text("t.pl", text + "\nfalse :- 1 = 2.\n").problem; }

std::string error_of(const std::string& text) {
  const Problem problem = load(text);
  try {
    const Catalog catalog(problem);
  } catch (const InputError& error) {
    std::string messages;
    for (const Diagnostic& each : error.diagnostics())
      messages += (messages.empty() ? "" : "\n") + each.message;
    return messages;
  }
  return "accepted";
}

/// Runs the measures as a program.
Term run(const Proof& proof, const Term& term) {
  Rewriter calls([&](const Term& each) {
    if (!each.is(Op::Apply)) return each;
    const auto function = std::ranges::find(proof.functions, each.symbol(), &RecursiveFunction::symbol);
    return run(proof, simplify(function->body_at(each.args())));
  });
  return evaluate(calls(term));
}

/// The first measure of a problem on a list.
std::string measured(const std::string& text, const std::vector<int>& elements, Terms arguments = {}) {
  const Proof proof = Catalog(load(text)).definitions();
  const Symbol& function = proof.functions.at(0).symbol;
  Term list = construct(function.sorts().back(), 0);
  for (auto each = elements.rbegin(); each != elements.rend(); ++each) {
    list = construct(list.sort(), 1, {integer(*each), list});
  }
  arguments.push_back(list);
  return prolog_term(run(proof, call(function, arguments)));
}

std::string recognized(const std::string& text) {
  std::string found;
  const Problem problem = load_text("t.pl", text).problem;
  for (const Catamorphism& roles : recognize_catamorphisms(Analysis(problem))) {
    found += roles.predicate.name() + ":";
    for (std::size_t result : roles.results) found += std::to_string(result + 1);
    found += " ";
  }
  return found;
}

}  // namespace

TEST_CASE("a missing constructor is shown") {
  CHECK(error_of(kF + "f([_|T], N) :- f(T, N).") ==
        "catamorphism f/2 is not total: no clause covers f([], Result)");
}

TEST_CASE("a gap between guards is shown") {
  CHECK(error_of(kF + "f([], 0). f([H|_], 1) :- H > 7. f([H|_], 2) :- H < 7.") ==
        "catamorphism f/2 is not total: no clause covers f([7|T], Result)");
}

TEST_CASE("a gap that depends on a recursive result is shown with that result") {
  CHECK(error_of(kF + "f([], 0). f([_|T], N) :- f(T, M), M =\\= 3, N = M + 1.") ==
        "catamorphism f/2 is not total: no clause covers f([H|T], Result), given f(T, 3)");
}

TEST_CASE("overlapping guards are shown with both results") {
  const std::string error = error_of(kF + "f([], 0). f([H|_], 1) :- H >= 7. f([H|_], 2) :- H =< 7.");
  CHECK(error.starts_with("catamorphism f/2 is not functional: both "));
  CHECK(error.find("f([7|T], 1)") != std::string::npos);
  CHECK(error.find("f([7|T], 2)") != std::string::npos);
}

TEST_CASE("a result that is left open is not functional") {
  CHECK(error_of(kF + "f([], _). f([H|_], H).").starts_with("catamorphism f/2 is not functional"));
  CHECK(error_of(kF + "f([], 0). f([H|_], N) :- N >= H.").starts_with("catamorphism f/2 is not functional"));
  CHECK(error_of(kCount + "f(X, [], X). f(_, [_|T], N) :- f(_, T, N).")
            .starts_with("catamorphism f/3 is not functional"));
}

TEST_CASE("a range fact is used only if it is inductive") {
  const std::string step = "f([_|T], N) :- f(T, M), M >= 0, N = M + 1.";
  CHECK(Catalog(load(kF + "f([], 0)." + " " + step)).definitions().theorems.size() == 1);
  CHECK(error_of(kF + "f([], -1). " + step).starts_with("catamorphism f/2 is not total"));
  CHECK(Catalog(load(kF + "f([], 0). f([_|T], N) :- f(T, M), N = M + 1.")).definitions().theorems.empty());
}

TEST_CASE("clauses that are not structural are refused") {
  const auto cause = [](const std::string& clauses) {
    const std::string error = error_of(kF + "f([], 0). " + clauses);
    const std::string start = "catamorphism f/2 is not structural: ";
    return error.starts_with(start) ? error.substr(start.size()) : error;
  };
  CHECK(cause("f([H|T], N) :- f([H|T], N).") == "the call f([H|T], N) is not on a field of [H|T]");
  CHECK(cause("f([H|T], N) :- f(U, N), ~(T = U).") == "the call f(U, N) is not on a field of [H|T]");
  CHECK(cause("f([H], H). f([_,B|T], N) :- f([B|T], N).") ==
        "the pattern [H] looks at more than one constructor");
  CHECK(cause("f([H|_], N) :- g(H, N). g(0, 0). g(A, B) :- g(A - 1, B).") ==
        "it calls g/2, which is not a declared catamorphism, and g/2 is recursive");
  CHECK(cause("f([_|T], N) :- g(T, N). g(_, 0).") ==
        "it calls g/2, which is not a declared catamorphism, and g/2 takes a datatype");
}

TEST_CASE("each faulty catamorphism is reported") {
  CHECK(
      error_of(kF +
               "f([], 0).\n:- pred g(list(int), int).\n:- mode g(in, out).\n:- cata g/2-1.\ng([_|_], 0).") ==
      "catamorphism f/2 is not total: no clause covers f([H|T], Result)\n"
      "catamorphism g/2 is not total: no clause covers g([], Result)");
}

TEST_CASE("measures compute what the clauses say") {
  SUBCASE("several clauses, and a repeated variable in the head") {
    const std::string count = kCount +
                              "f(_, [], 0). f(A, [A|T], N) :- f(A, T, M), N = M + 1.\n"
                              "f(A, [B|T], N) :- A > B, f(A, T, N). f(A, [B|T], N) :- A < B, f(A, T, N).";
    CHECK(measured(count, {2, 1, 2, 3}, {integer(2)}) == "2");
  }
  SUBCASE("constrained results of calls") {
    const std::string member =
        ":- pred f(int, list(int), bool).\n:- mode f(in, in, out).\n:- cata f/3-2.\n"
        "f(_, [], false). f(A, [A|_], true). f(A, [_|T], true) :- f(A, T, true).\n"
        "f(A, [B|T], false) :- A =\\= B, f(A, T, false).";
    CHECK(measured(member, {1, 2, 3}, {integer(2)}) == "true");
    CHECK(measured(member, {1, 2, 3}, {integer(4)}) == "false");
  }
  SUBCASE("a helper with two clauses") {
    CHECK(measured(kF + "f([], 0). f([H|T], N) :- f(T, M), max(H, M, N).\n"
                        "max(A, B, A) :- A >= B. max(A, B, B) :- A < B.",
                   {3, 9, 4}) == "9");
  }
  SUBCASE("a variable subject") { CHECK(measured(kF + "f(_, 5).", {1}) == "5"); }
  SUBCASE("a parameter that changes") {
    CHECK(measured(kCount + "f(A, [], A). f(A, [H|T], N) :- B = 2*A + H, f(B, T, N).", {1, 0, 1},
                   {integer(0)}) == "5");
  }
  SUBCASE("results that are only bounded") {
    CHECK(measured(kF + "f([], 0). f([H|_], N) :- 2*N =< H, H < 2*N + 2.", {7}) == "3");
    CHECK(measured(kF + "f([], 0). f([H|_], N) :- H = 3*_ + N, 0 =< N, N < 3.", {-7}) == "2");
  }
  SUBCASE("results that are defined by implications") {
    CHECK(measured(kF + "f([], 0). f([H|_], N) :- constr((H > 0 => N = H) & (H =< 0 => N = -H)).", {-4}) ==
          "4");
  }
}

TEST_CASE("patterns may open fields that are not recursive") {
  const std::string types =
      ":- type colour ---> red ; black.\n:- pred f(list(pair(colour, int)), int).\n"
      ":- mode f(in, out).\n:- cata f/2-1.\nf([], 0). f([(red, V)|T], N) :- f(T, M), N = M + V.\n";
  CHECK(error_of(types + "f([(black, _)|T], N) :- f(T, N).") == "accepted");
  CHECK(error_of(types).starts_with("catamorphism f/2 is not total: no clause covers f([(black,"));
}

TEST_CASE("the definitions tie catamorphisms and helpers to their meaning") {
  const Problem problem =
      load(kTree +
           ":- pred size(tree, int).\n:- mode size(in, out).\n:- cata size/2-1.\n"
           "size(leaf, 0). size(node(L, _, R), N) :- size(L, A), size(R, B), plus(A, B, S), N = S + 1.\n"
           "plus(A, B, C) :- C = A + B, A >= 0, B >= 0.");
  const Proof proof = Catalog(problem).definitions();
  REQUIRE(proof.lemmas.size() == 2);
  CHECK(proof.lemmas[0].predicate.name() == "plus");
  const auto plus = [&](int a, int b, int c) {
    const Lemma& lemma = proof.lemmas[0].lemma;
    return evaluate(lemma.formula, bind(lemma.arguments, {integer(a), integer(b), integer(c)})) ==
           boolean(true);
  };
  CHECK(plus(1, 2, 3));
  CHECK(!plus(1, 2, 4));
  CHECK(!plus(-1, 2, 1));
  CHECK(proof.theorems.size() == 1);
  // The guards of plus/3 follow from the range fact, and don't clutter the measure.
  CHECK(!any_subterm(proof.functions.at(0).body[2], [](const Term& term) { return term.sort().is_bool(); }));
}

TEST_CASE("catamorphisms are recognised by proof, in any argument order") {
  CHECK(recognized("len(0, []). len(N, [_|T]) :- len(M, T), N = M + 1.\n"
                   "count([], 0, _). count([H|T], N, X) :- count(T, M, X), N = ite(H = X, M + 1, M).\n"
                   "false :- len(N, L), count(L, C, _), C > N.") == "len:1 count:2 ");
}

TEST_CASE("mutually recursive catamorphisms are recognised, and those in queries come first") {
  CHECK(recognized(":- type rose ---> rose(int, list(rose)).\n"
                   "size(rose(_, Ts), N) :- sizes(Ts, M), N = M + 1.\n"
                   "sizes([], 0). sizes([T|Ts], N) :- size(T, A), sizes(Ts, B), N = A + B.\n"
                   "false :- size(_, 0).") == "size:2 sizes:2 ");
}

TEST_CASE("partial and relational predicates, and their callers, are not recognised") {
  CHECK(recognized("head([H|_], H). member([H|_], H). member([_|T], X) :- member(T, X).\n"
                   "second([], 0). second([_|T], X) :- head(T, X).\n"
                   "false :- member(L, X), second(L, Y), X > Y.") == "");
}

TEST_CASE("a predicate that only carries a datatype value along is recognised only for its callers") {
  CHECK(recognized("w(_, 3). s([], 0). s([_|T], M + W) :- w(T, W), s(T, M). false :- s(_, 1).") ==
        "s:2 w:2 ");
  CHECK(recognized(":- pred block(list(int), int, int). block(_, X, X + 1).\nfalse :- block([], 1, 1).") ==
        "");
}
