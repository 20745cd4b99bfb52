#include <doctest/doctest.h>

#include "chc/build.h"
#include "front/files/load.h"
#include "front/prolog/writing/prolog_writer.h"
#include "transform/erasure.h"
#include "transform/t_abs.h"

using namespace catabs;

namespace {

const std::string kCatas = R"(
:- pred len(list(int), int).
:- mode len(in, out).
:- cata len/2-1.
len([], 0).
len([_|T], N) :- N = M + 1, len(T, M).

:- pred count(int, list(int), int).
:- mode count(in, in, out).
:- cata count/3-2.
count(_, [], 0).
count(X, [H|T], N) :- N = ite(X = H, M + 1, M), count(X, T, M).

:- pred positives(list(int), int).
:- mode positives(in, out).
:- cata positives/2-1.
positives([], 0).
positives([H|T], N) :- H > 0, N = M + 1, positives(T, M).
positives([H|T], N) :- H =< 0, positives(T, N).

:- pred distinct(list(int), bool).
:- mode distinct(in, out).
:- cata distinct/2-1.
distinct([], true).
distinct([H|T], B) :- constr(B = (C & (N = 0))), count(H, T, N), distinct(T, C).

:- pred p(list(int), list(int)).
:- pred q(list(int)).
)";

Transformation run(const std::string& text, const TransformOptions& options = {}) {
  const Problem problem = load_text("t.pl", kCatas + text).problem;
  return transform(problem, Catalog(problem), options);
}

/// On one line, with single blanks.
std::string show(const Clause& clause) {
  std::string text;
  for (const char c : prolog_clause(clause)) {
    if (c != ' ' && c != '\n') text += c;
    if ((c == ' ' || c == '\n') && !text.ends_with(' ')) text += ' ';
  }
  return text;
}

/// The clauses for a predicate, one on each line.
std::string clauses_for(const std::string& head, const Problem& problem) {
  std::string text;
  for (const Clause& clause : problem.clauses) {
    if ((clause.head ? clause.head->predicate.name() : "false") != head) continue;
    text += (text.empty() ? "" : "\n") + show(clause);
  }
  return text;
}

std::string query_of(const std::string& text, const TransformOptions& options = {}) {
  return clauses_for("false", run(text, options).clauses);
}

std::string definition_of(const std::string& name, const Transformation& result) {
  for (const Definition& definition : result.definitions) {
    if (definition.atom.predicate.name() != name) continue;
    Clause clause{definition.head, {}, definition.catas};
    clause.body.push_back(definition.atom);
    return show(clause);
  }
  return "none";
}

std::string erased_query_of(const std::string& text) {
  return clauses_for("false", add_erasure(run(text).clauses, Variant::Without).clauses);
}

}  // namespace

TEST_CASE("Phase 1: a spec overrides the abstraction of its predicate only") {
  const Transformation result =
      run(":- cata_abs list(int) ==> len(L, N).\n:- spec q(A) ==> count(X, A, C).\n"
          "false :- p(A, _), q(A).");
  REQUIRE(result.specifications.size() == 2);
  CHECK(prolog_directive(result.specifications[0]) == ":- spec p(L, L1) ==> len(L, Len_L), len(L1, Len_L1).");
  CHECK(prolog_directive(result.specifications[1]) == ":- spec q(A) ==> count(X, A, Count_A).");
}

TEST_CASE("Phase 1: directives share parameters by name, else by position") {
  const auto specification = [](const std::string& first, const std::string& second) {
    return prolog_directive(run(":- type box ---> box(int).\n:- pred in(int, int, box, bool).\n"
                                ":- mode in(in, in, in, out).\n:- cata in/4-3.\n"
                                "in(A, B, box(V), R) :- constr(R = ((A =< V) & (V =< B))).\n"
                                ":- cata_abs list(int) ==> count(X, L, N).\n"
                                ":- cata_abs box ==> in(" +
                                first + ", " + second +
                                ", T, R).\n"
                                "r([], box(0)).\nfalse :- r(_, _).")
                                .specifications.back());
  };
  CHECK(specification("Y", "X") == ":- spec r(L, T) ==> count(X, L, Count_L), in(Y, X, T, In_T).");
  CHECK(specification("Y", "Z") == ":- spec r(L, T) ==> count(X, L, Count_L), in(X, Z, T, In_T).");
}

TEST_CASE("Define: Add takes the catamorphisms of a query, also without an abstraction") {
  CHECK(definition_of("p", run("p(A, B).\nfalse :- N < 0, len(B, N), p(_, B).")) ==
        "new_p(A, B, Len_B) :- len(B, Len_B), p(A, B).");
}

TEST_CASE("Define: Extend brings in an auxiliary catamorphism, and the trace shows it") {
  const Transformation result = run("q([]). q([_|T]) :- q(T).\nfalse :- distinct(L, false), q(L).");
  CHECK(definition_of("q", result) ==
        "new_q(L, X, Distinct_L, Count_L) :- distinct(L, Distinct_L), count(X, L, Count_L), q(L).");
  REQUIRE(result.trace.size() == 2);
  CHECK(result.trace[0].added.size() == 1);
  CHECK(result.trace[1].extended.size() == 1);
}

TEST_CASE("Define: predicates without datatypes survive, and unreached ones don't") {
  const Transformation result = run("nat(0). nat(N + 1) :- nat(N). q([]).\nfalse :- N < 0, nat(N).");
  CHECK(clauses_for("new_nat", result.clauses) ==
        "new_nat(0).\n"
        "new_nat(N + 1) :- new_nat(N).");
  CHECK(result.definitions.size() == 1);
}

TEST_CASE("Define: new names keep clear of the user's") {
  const Transformation result = run("new_q(0). q([]).\nfalse :- q(_), new_q(_).");
  CHECK(result.definitions.at(0).head.predicate.name() != "new_q");
  Problem t_w{.predicates = {Predicate("a", {}), Predicate("a_woADTs", {})}};
  CHECK(add_erasure(t_w, Variant::Without).erased.at(t_w.predicates[0]).name() != "a_woADTs");
}

TEST_CASE("Define: one catamorphism with two parameters on one variable") {
  const std::string text = "q([]).\nfalse :- A > B, count(X, L, A), count(Y, L, B), q(L).";
  CHECK(query_of(text) == "false :- A > B, new_q(_, _, _, A, B).");
  CHECK(query_of(text, {.single_instance = true}) ==
        "false :- A > B, constr(X = Y => A = B), new_q(L, X, A), new_q(L, Y, B).");
}

TEST_CASE("Define: the fixpoint ends when a parameter changes in each call") {
  const Transformation result =
      run(":- pred at(int, list(int), int).\n:- mode at(in, in, out).\n:- cata at/3-2.\n"
          "at(_, [], 0). at(I, [H|T], V) :- V = ite(I = 0, H, W), at(I - 1, T, W).\n"
          "q([]). q([_|T]) :- p(T, [0|T]). p(A, B) :- q(A), q(B).\n"
          ":- cata_abs list(int) ==> at(I, L, V).\nfalse :- at(3, L, 1), q(L).");
  CHECK(definition_of("p", result) ==
        "new_p(A, B, I, At_A, At_B) :- at(I, A, At_A), at(I, B, At_B), p(A, B).");
}

TEST_CASE("Unfold: catamorphisms on constructor terms are derived from those on the parts") {
  CHECK(query_of("q([]).\nfalse :- N < 2, len([_, _|T], N), q(T).") ==
        "false :- N < 2, N = Len_XT + 1, Len_XT = Len_T + 1, new_q(_, Len_T).");
}

TEST_CASE("Unfold: functionality identifies results") {
  CHECK(query_of("q([]).\nfalse :- A + B = 2, len(L, A), len(L, B), q(L).") ==
        "false :- A + A = 2, new_q(_, A).");
}

TEST_CASE("Unfold: unsatisfiable clauses are pruned, and their property stays") {
  for (const std::string body : {"X > 2, X < 3, q([X])", "L = [_|L], q(L)", "len([_], 2), q(_)"}) {
    const Transformation result = run("q([]).\nfalse :- " + body + ".");
    CHECK(result.clauses.clauses.empty());
    CHECK(result.definitions.empty());
    CHECK(result.clauses.properties.size() == 1);
  }
}

TEST_CASE("Unfold: the clauses of a catamorphism split cases, unless they are merged") {
  const std::string text = "q([]).\nfalse :- positives([X|T], 1), q(T).";
  CHECK(query_of(text) ==
        "false :- _ > 0, 1 = Positives_T + 1, new_q(_, Positives_T).\n"
        "false :- _ =< 0, 1 = Positives_T, new_q(_, Positives_T).");
  CHECK(query_of(text, {.merge_cases = true}) ==
        "false :- 1 = ite(_ > 0, Positives_T + 1, Positives_T), new_q(_, Positives_T).");
  CHECK(query_of("q([]).\nfalse :- X > 5, positives([X|T], 1), q(T).") ==
        "false :- X > 5, X > 0, 1 = Positives_T + 1, new_q(_, Positives_T).");
}

TEST_CASE("Unfold: cases don't multiply along a long list") {
  std::string elements = "_";
  for (int i = 0; i < 40; ++i) elements += ", _";
  const std::size_t clauses = run("false :- positives([" + elements + "], N), N > 3.").clauses.clauses.size();
  CHECK(clauses > 0);
  CHECK(clauses <= 64);
}

TEST_CASE("AddCata: a parameter flows through a chain of atoms") {
  CHECK(query_of(":- cata_abs list(int) ==> count(X, L, N).\np([], []).\n"
                 "false :- count(K, A, 1), p(A, B), p(B, C), p(C, _).") ==
        "false :- new_p(_, B, K, 1, Count_B), new_p(B, C, K, Count_B, Count_C), new_p(C, _, K, Count_C, _).");
}

TEST_CASE("AddCata: a parameter without a value gets one variable for the whole clause") {
  CHECK(query_of(":- cata_abs list(int) ==> count(X, L, N).\nq([]).\nfalse :- q(A), q(B).") ==
        "false :- new_q(_, X, _), new_q(_, X, _).");
}

TEST_CASE("AddCata: a parameter may be an argument of the predicate") {
  const std::string text = ":- spec r(V, L) ==> count(V, L, N).\nr(V, [V]).\n";
  CHECK(query_of(text + "false :- r(3, _).") == "false :- new_r(3, _, _).");
  CHECK(definition_of("r", run(text + "false :- count(4, L, 1), r(3, L).")) ==
        "new_r(V, L, X, Count_L, Count_L1) :- count(V, L, Count_L), count(X, L, Count_L1), r(V, L).");
}

TEST_CASE("AddCata: a subject that no program atom carries gets true_τ") {
  const Transformation result = run("false :- N < 0, len(L, N).");
  CHECK(clauses_for("false", result.clauses) == "false :- N < 0, new_true_list_int(_, N).");
  CHECK(result.definitions.at(0).of_sort);
}

TEST_CASE("Fold: atoms that share a variable share the values that the clause didn't ask for") {
  const Transformation result =
      run("q([]). p([], []).\nfalse :- len(A, 1), q(A), p(A, _).\nfalse :- q(B), p(B, _).");
  CHECK(show(result.clauses.clauses.at(1)) == "false :- new_q(B, Len_B), new_p(B, _, Len_B).");
}

TEST_CASE("Fold: clauses keep their place and property") {
  const Transformation result = run("q([]).\nff1 :- q(_).\nff2 :- q([]).\n:- query ff1/0.\n:- query ff2/0.");
  const std::vector<Clause>& clauses = result.clauses.clauses;
  REQUIRE(clauses.size() == 3);
  CHECK(clauses[1].property == 1);
  CHECK(clauses[1].place.line == clauses[2].place.line + 2);
}

TEST_CASE("AddErasure: what is said about datatypes becomes unknown") {
  CHECK(erased_query_of("p([], []).\nfalse :- ~(A = B), p(A, B).") == "false :- new_p_woADTs.");
  CHECK(erased_query_of(
            "p([], []).\nfalse :- constr((A = B) => (X > 0)), constr((A = B) v (X > 5)), p(A, B).") ==
        "false :- constr(Erased => X > 0), constr(Erased v X > 5), new_p_woADTs.");
}

TEST_CASE("AddErasure: selectors and testers are erased, the same term by the same variable") {
  const Problem problem = load_text("t.smt2", R"(
    (declare-datatype L ((nil) (one) (cons (hd Int) (tl L))))
    (declare-fun r (Int L) Bool)
    (assert (forall ((x L)) (=> (and (> (hd x) 0) (not ((_ is one) x))) (r (hd x) x))))
    (assert (forall ((v Int) (x L)) (=> (r v x) false))))")
                              .problem;
  const Problem t_wo = add_erasure(transform(problem, Catalog(problem)).clauses, Variant::Without).clauses;
  CHECK(clauses_for("new_r_woADTs", t_wo) == "new_r_woADTs(Erased) :- Erased > 0.");
  CHECK(t_wo.datatypes.empty());
}

TEST_CASE("AddErasure: only atoms with datatype arguments get a partner") {
  const Problem t_w = run("q([]). n(0).\nfalse :- q(_), n(_).").clauses;
  CHECK(clauses_for("false", add_erasure(t_w, Variant::WithAndWithout).clauses) ==
        "false :- new_q(_), new_q_woADTs, new_n(_).");
}

TEST_CASE("the fixpoint visits each predicate of a chain once") {
  std::string text = ":- cata_abs list(int) ==> len(L, N).\nr0([]).\nfalse :- r300(_).\n";
  for (int i = 1; i <= 300; ++i)
    text += "r" + std::to_string(i) + "([_|T]) :- r" + std::to_string(i - 1) + "(T).\n";
  std::size_t visits = 0;
  for (const Iteration& each : run(text).trace) visits += each.added.size() + each.extended.size();
  CHECK(visits == 301);
}

TEST_CASE("Define: with polyvariance, each call keeps its own catamorphisms") {
  const std::string text = "q([]).\nq([_|T]) :- q(T).\nfalse :- q(A), len(A, N), q(B), positives(B, N).";
  const auto arities = [&](const TransformOptions& options) {
    std::vector<std::size_t> found;
    const Transformation result = run(text, options);
    for (const Atom& atom : result.clauses.clauses[0].body) found.push_back(atom.args.size());
    return found;
  };
  CHECK(run(text).definitions.size() == 1);
  CHECK(run(text, {.polyvariant = true}).definitions.size() == 2);
  CHECK(arities({}) == std::vector<std::size_t>{3, 3});
  CHECK(arities({.polyvariant = true}) == std::vector<std::size_t>{2, 2});
}
