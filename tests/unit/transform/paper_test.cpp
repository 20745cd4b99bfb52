// The running examples of the paper, against the clauses that it derives for them.
#include <doctest/doctest.h>

#include "chc/normalize.h"
#include "front/files/load.h"
#include "front/prolog/writing/prolog_writer.h"
#include "transform/erasure.h"
#include "transform/t_abs.h"
#include "variants.h"

using namespace catabs;
using namespace catabs::testing;

namespace {

const std::string kListcount = R"(
:- pred listcount(int, list(int), int).
:- mode listcount(in, in, out).
:- cata listcount/3-2.
listcount(_, [], N) :- N = 0.
listcount(X, [H|T], N) :- N = ite(X = H, NT + 1, NT), listcount(X, T, NT).
:- cata_abs list(int) ==> listcount(X, L, C).
)";

const std::string kDouble = kListcount + R"(
double(Xs, Zs) :- eq(Xs, Ys), append(Xs, Ys, Zs).
eq(Xs, Xs).
append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).
false :- M = 2*N + 1, listcount(X, Zs, M), double(Xs, Zs).
)";

const std::string kDefinitionsD1toD4 = R"(
new1(A,B,C,E,F) :- listcount(A,B,C), listcount(A,E,F), double(B,E).
new2(A,B,C,E,F,H,I) :- listcount(A,B,C), listcount(A,E,F), listcount(A,H,I), append(H,B,E).
new3(A,B,C,E,F) :- listcount(A,B,C), listcount(A,E,F), eq(E,B).
new4(A,B,C) :- listcount(A,B,C).
)";

const std::string kClauses11to23 = R"(
false :- C = 2*D + 1, new1(A,E,F,G,C), new1_wo(A,F,C).
new1(A,B,C,E,F) :- new2(A,M,K,E,F,B,C), new2_wo(A,K,F,C), new3(A,M,K,B,C), new3_wo(A,K,C).
new2(A,B,C,B,C,[],G) :- G = 0, new4(A,B,C), new4_wo(A,C).
new2(A,B,C,[E|F],G,[E|J],K) :-
    G = ite(A = E, N + 1, N), K = ite(A = E, P + 1, P), new2(A,B,C,F,N,J,P), new2_wo(A,C,N,P).
new3(A,B,C,B,C) :- new4(A,B,C), new4_wo(A,C).
new4(A,[],B) :- B = 0.
new4(A,[B|C],D) :- D = ite(A = B, F + 1, F), new4(A,C,F), new4_wo(A,F).
new1_wo(A,B,D) :- new2_wo(A,I,D,B), new3_wo(A,I,B).
new2_wo(A,B,B,F) :- F = 0, new4_wo(A,B).
new2_wo(A,B,D,F) :- D = ite(A = I, K + 1, K), F = ite(A = I, L + 1, L), new2_wo(A,B,K,L).
new3_wo(A,B,B) :- new4_wo(A,B).
new4_wo(A,B) :- B = 0.
new4_wo(A,B) :- B = ite(A = C, D + 1, D), new4_wo(A,D).
)";

Atom basic_part(Atom atom, const Predicate& predicate) {
  std::erase_if(atom.args, [](const Term& argument) { return !argument.sort().is_basic(); });
  return {predicate, atom.args};
}

}  // namespace

TEST_CASE("double gives the definitions D1 to D4 and the clauses 11 to 23") {
  // One file holds the input and the expected clauses, so that they have the same sorts.
  Problem source = load_text("t.pl", kDouble + kDefinitionsD1toD4 + kClauses11to23).problem;
  REQUIRE(source.clauses.size() == 7 + 4 + 13);
  const std::vector<Clause> d1_to_d4(source.clauses.begin() + 7, source.clauses.begin() + 11);
  std::vector<Clause> expected(source.clauses.begin() + 11, source.clauses.end());
  source.clauses.resize(7);

  const Transformation result = transform(source, Catalog(source));
  const Erasure both = add_erasure(result.clauses, Variant::WithAndWithout);

  // From the name of a predicate of the paper to its atom and ours, over the same variables.
  std::unordered_map<std::string, std::pair<Terms, Atom>> ours;
  CHECK(result.definitions.size() == 4);
  for (const Clause& theirs : d1_to_d4) {
    for (const Definition& definition : result.definitions) {
      Clause body{.body = definition.catas};
      if (!definition.of_sort) body.body.push_back(definition.atom);
      const auto names = find_renaming(literals_of(body), literals_of({.body = theirs.body}));
      if (!names) continue;
      const Atom head = substitute(definition.head, *names);
      const std::string& name = theirs.head->predicate.name();
      ours[name] = {theirs.head->args, head};
      ours[name + "_wo"] = {basic_part(*theirs.head, {}).args,
                            basic_part(head, both.erased.at(head.predicate))};
    }
  }
  REQUIRE(ours.size() == 8);

  const auto translate = [&](Atom& atom) {
    const auto& [variables, our_atom] = ours.at(atom.predicate.name());
    atom = substitute(our_atom, bind(variables, atom.args));
  };
  CHECK(both.clauses.clauses.size() == 13);
  for (Clause& clause : expected) {
    if (clause.head) translate(*clause.head);
    for (Atom& atom : clause.body) translate(atom);
    INFO(prolog_clause(clause));
    CHECK(std::count_if(both.clauses.clauses.begin(), both.clauses.clauses.end(),
                        [&](const Clause& each) { return are_variants(each, *normalize(clause)); }) == 1);
  }
}

TEST_CASE("the iterations for double add one level of calls each") {
  const Problem source = load_text("t.pl", kDouble).problem;
  std::string trace;
  for (const Iteration& iteration : transform(source, Catalog(source)).trace) {
    for (const Definition& added : iteration.added) trace += added.head.predicate.name() + " ";
    trace += "| ";
    CHECK(iteration.extended.empty());
  }
  CHECK(trace == "new_double | new_eq new_append | new_true_list_int | ");
}

TEST_CASE("the specifications of treesort share one parameter across arguments and sorts") {
  const std::string treesort = kListcount + R"(
:- type tree(T) ---> leaf ; node(T, tree(T), tree(T)).
:- pred treecount(int, tree(int), int).
:- mode treecount(in, in, out).
:- cata treecount/3-2.
treecount(_, leaf, 0).
treecount(X, node(V, L, R), N) :- treecount(X, L, A), treecount(X, R, B), N = ite(X = V, A + B + 1, A + B).
:- cata_abs tree(int) ==> treecount(Y, T, C).
:- pred treesort(list(int), list(int)).
:- pred visit(tree(int), list(int)).
:- spec treesort(L,S) ==> X=Y, listcount(X,S,A), listcount(Y,L,B).
:- spec visit(T,L) ==> X=Y, treecount(X,T,A), listcount(Y,L,B).
false :- treesort(_, L), visit(_, L).
)";
  Problem source = load_text("t.pl", treesort).problem;
  const std::vector<Specification> expected = std::exchange(source.specifications, {});
  const std::vector<Specification> generated = transform(source, Catalog(source)).specifications;
  REQUIRE(expected.size() == 2);
  REQUIRE(generated.size() == 2);
  for (std::size_t i = 0; i < 2; ++i) {
    INFO(prolog_directive(generated[i]));
    CHECK(
        are_variants({generated[i].atom, {}, generated[i].catas}, {expected[i].atom, {}, expected[i].catas}));
  }
}
