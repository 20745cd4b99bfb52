#include "chc/build.h"
#include "engines/encodings/fixed_encodings.h"
#include "portfolio/verify.h"
#include "reading.h"

using namespace catabs;

namespace {

/// Hands an engine some lemmas, and keeps what it publishes.
struct Store : Outside {
  std::vector<EvidenceEntry> news() override { return std::exchange(offered, {}); }
  void submit(const EvidenceEntry& entry) override { published.push_back(entry); }

  std::vector<EvidenceEntry> offered;
  std::vector<EvidenceEntry> published;
};

Finding run_on_last(Finding (*engine)(Context&), const Problem& problem, Store& store) {
  const Analysis analysis(problem);
  const VerifyOptions options;
  Context context(analysis, problem.properties.size() - 1, options, store);
  return engine(context);
}

}  // namespace

TEST_CASE("T_abs builds on a lemma that its own abstraction cannot prove, and publishes when it fails") {
  const Problem problem = reading::problem_of(R"(
    :- include(catabs(lists)).
    :- cata_abs list(int) ==> listsize(L, N).
    total([], 0).
    total([H|T], H + S) :- total(T, S).
    weighed(S, L) :- fill(L), total(L, S).
    fill([]).
    fill([1|T]) :- fill(T).
    twice(0, []).
    twice(S + 2, [1|L]) :- weighed(W, L), twice(S, L), W >= 0.
    twice(-1, L) :- weighed(W, L), listsize(L, N), W =\= N.
    false :- weighed(S, L), listsize(L, N), S =\= N.
    false :- twice(S, L), listsize(L, N), S =\= 2 * N.
  )");
  Store alone;
  CHECK(!run_on_last(solve_erased, problem, alone).is_decisive());
  CHECK(!alone.published.empty());

  // What holds of `weighed` rests on what holds of `fill`, which speaks of the sum.
  const Catalog catalog(problem);
  Proof known = catalog.definitions();
  const auto predicate = [&](const char* name) {
    return *std::ranges::find(problem.predicates, name, &Predicate::name);
  };
  const Term list = fresh_variable("L", predicate("fill").sorts()[0]);
  const Term number = fresh_variable("S", Sort::integer());
  const Term size = call(catalog.measures(predicate("listsize"))[0].function, {list});
  const Symbol add_up("add_up", {list.sort()}, Sort::integer());
  const Term rest = sum({select_field(list, 1, 0), call(add_up, {select_field(list, 1, 1)})});
  known.functions.push_back({add_up, {list}, ite(is_constructor(list, 0), integer(0), rest), {0}});
  known.lemmas.push_back({predicate("total"), {{list, number}, {}, equal(number, call(add_up, {list}))}});
  known.lemmas.push_back({predicate("fill"), {{list}, {}, equal(size, call(add_up, {list}))}});
  known.lemmas.push_back({predicate("weighed"), {{number, list}, {}, equal(number, size)}});
  Store helped;
  helped.offered = {{{}, {.proof = known}}};
  CHECK(run_on_last(solve_erased, problem, helped).proof.has_value());
}
