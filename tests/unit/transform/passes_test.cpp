#include "transform/passes/passes.h"

#include <fmt/core.h>

#include "chc/build.h"
#include "check/check_derivation.h"
#include "check/check_proof.h"
#include "engines/encodings/exploration.h"
#include "engines/encodings/unrolling.h"
#include "engines/invariants/invariants.h"
#include "reading.h"
#include "support/random.h"
#include "transform/fill_in.h"

namespace catabs {
namespace {

using reading::problem_of;

std::vector<std::size_t> arities_of(const Problem& problem) {
  std::vector<std::size_t> arities;
  for (const Predicate& predicate : problem.predicates) arities.push_back(predicate.arity());
  return arities;
}

/// Whether inferred invariants exclude the queries. If so, they must come back as a proof of the source.
bool proves(const Problem& source, const Reduction& reduction) {
  const auto needed =
      needed_for_queries(reduction.clauses, *infer_invariants(reduction.clauses, Precision::Cases));
  if (needed) CHECK(check_proof(source, 0, reduction.proof_back({.lemmas = *needed})).fault == "");
  return needed.has_value();
}

/// Whether a few rounds of unrolling meet a query. If so, that must come back as a derivation in the source.
bool refutes(const Problem& source, const Reduction& reduction) {
  struct Enough {};
  std::optional<Sketch> sketch;
  try {
    sketch = unroll_clauses(reduction.clauses, [rounds = 0]() mutable {
      if (++rounds > 12) throw Enough();
    });
  } catch (const Enough&) {
    return false;
  }
  if (!sketch) return false;
  const std::optional<Derivation> derivation = fill_in(source, reduction.sketch_back(*sketch));
  REQUIRE(derivation);
  CHECK(check_derivation(source, 0, *derivation) == "");
  return true;
}

/// A loop in the style of a compiler: blocks in a chain, an error flag, and a record that is handed on.
std::string contract(const std::string& failure) {
  return ":- type env ---> env(int, int, bool).\n"
         "start(E, 0, 0) :- E = env(_, _, _).\n"
         "loop(E, F, X) :- start(E, F, X).\n"
         "body(env(Step, A, B), 0, X + Step) :- loop(env(Step, A, B), 0, X), Step > 0.\n"
         "done(E, 1, X) :- body(E, _, X), " +
         failure +
         ".\n"
         "done(E, F, X) :- body(E, F, X).\n"
         "loop(E, 0, X) :- done(E, 0, X).\n"
         "false :- done(_, 1, _).\n";
}

TEST_CASE("of a compiler's loop there remain its head and the arguments that matter") {
  const Problem problem = problem_of(contract("X < 0"));
  const Reduction reduction = simplify_clauses(problem, 0);
  CHECK(arities_of(reduction.clauses) == std::vector<std::size_t>{2});
  CHECK(reduction.clauses.clauses.size() == 3);
  CHECK(proves(problem, reduction));
}

TEST_CASE("a counterexample gets back the steps and the values that were simplified away") {
  const Problem problem = problem_of(contract("E = env(2, 7, _), X = 6"));
  const Reduction reduction = simplify_clauses(problem, 0);
  CHECK(refutes(problem, reduction));
  REQUIRE(is_linear(reduction.clauses));
  CHECK(refutes(problem, then(reduction, reverse_clauses)));
}

TEST_CASE("an argument that two atoms share is not sliced") {
  const Problem problem =
      problem_of("p(0, 5).\np(X + 2, Y) :- p(X, Y).\nq(1).\nq(X + 2) :- q(X).\nfalse :- p(X, _), q(X).");
  CHECK(arities_of(slice_arguments(problem).clauses) == std::vector<std::size_t>{1, 1});
}

TEST_CASE("constants and equal arguments are facts of the proof") {
  const Problem problem =
      problem_of("p(3, 0, 0).\np(K, X + 1, Y + 1) :- p(K, X, Y).\nfalse :- p(K, X, Y), K + X =\\= Y + 3.");
  const Reduction reduction = propagate_constants(problem);
  CHECK(arities_of(reduction.clauses) == std::vector<std::size_t>{1});
  CHECK(check_proof(problem, 0, reduction.proof_back({})).fault == "");
}

TEST_CASE("calls that double at each level are not all inlined") {
  std::string text = "p0(1).\n";
  for (int i = 0; i < 40; ++i) text += fmt::format("p{}(X + Y) :- p{}(X), p{}(Y).\n", i + 1, i, i);
  const Problem reduced = inline_predicates(problem_of(text + "false :- p40(0).")).clauses;
  CHECK(reduced.clauses.size() > 5);
  for (const Clause& clause : reduced.clauses) CHECK(clause.body.size() <= 8);
}

TEST_CASE("an invariant of one cell holds of every cell") {
  const auto ledger = [](const std::string& guard) {
    return load_text(
               "t.smt2",
               "(declare-datatypes ((Slot 0)) (((free) (used (amount Int)))))"
               "(declare-fun p ((Array Int Slot)) Bool) (assert (p ((as const (Array Int Slot)) free)))"
               "(assert (forall ((a (Array Int Slot)) (i Int)) (=> (p a) (p (store a i (used 9))))))"
               "(assert (forall ((a (Array Int Slot)) (i Int) (j Int)) (=> (and (p a) ((_ is used) (select a "
               "i)) " +
                   guard +
                   ") (p (store a j (used (- (amount (select a i)) 1)))))))"
                   "(assert (forall ((a (Array Int Slot)) (i Int)) (=> (and (p a) ((_ is used) (select a i))"
                   " (< (amount (select a i)) 0)) false))) (check-sat)")
        .problem;
  };
  const auto is_proved = [](const Problem& problem) {
    const Reduction reduction = then(simplify_clauses(problem, 0), reduce_to_scalars);
    CHECK(reduction.clauses.datatypes.empty());
    return proves(problem, reduction);
  };
  CHECK(is_proved(ledger("(> (amount (select a i)) 0)")));
  CHECK_FALSE(is_proved(ledger("(>= (amount (select a i)) 0)")));
}

TEST_CASE("the states of a bounded program on a heap are its proof, or lead to its counterexample") {
  const auto walk = [](const std::string& steps) {
    return load_text("t.smt2",
                     "(declare-datatypes ((Cell 0)) (((free) (node (data Int) (next Int)))))"
                     "(declare-fun build ((Array Int Cell) Int) Bool) (declare-fun walk ((Array Int Cell) "
                     "Int Int) Bool)"
                     "(assert (build ((as const (Array Int Cell)) free) 0))"
                     "(assert (forall ((h (Array Int Cell)) (n Int) (d Int))"
                     " (=> (and (build h n) (< n 5) (> d 0)) (build (store h (+ n 1) (node d n)) (+ n 1)))))"
                     "(assert (forall ((h (Array Int Cell))) (=> (build h 5) (walk h 5 " +
                         steps +
                         "))))"
                         "(assert (forall ((h (Array Int Cell)) (p Int) (k Int))"
                         " (=> (and (walk h p k) (> k 0) ((_ is node) (select h p))) (walk h (next (select h "
                         "p)) (- k 1)))))"
                         "(assert (forall ((h (Array Int Cell)) (p Int) (k Int)) (=> (and (walk h p k) ((_ "
                         "is free) (select h p))) false)))"
                         "(check-sat)")
        .problem;
  };
  const Problem safe = walk("4");
  const auto model = explore_skeletons(safe, [](const Sketch&) { return false; });
  REQUIRE(model);
  CHECK(check_proof(safe, 0, {.lemmas = *model}).fault == "");

  const Problem unsafe = walk("5");
  std::optional<Derivation> derivation;
  CHECK_FALSE(explore_skeletons(
      unsafe, [&](const Sketch& sketch) { return !(derivation = fill_in(unsafe, sketch)); }));
  REQUIRE(derivation);
  CHECK(check_derivation(unsafe, 0, *derivation) == "");
}

std::string random_program(Random& random) {
  const auto pick = [&](const std::vector<std::string>& choices) {
    return choices[random.below(choices.size())];
  };
  const auto number = [&] { return pick({"X", "Y", "Z", "W", "U", "V", "X", "0", "X + 1"}); };
  const auto atom = [&](std::size_t index) {
    return fmt::format("p{}({}, {})", index, number(),
                       random.below(3) == 0 ? "R" : fmt::format("r({}, {})", number(), number()));
  };
  constexpr std::size_t kPredicates = 4;
  std::string text = ":- type r ---> r(int, int).\n";
  for (std::size_t i = 0; i < kPredicates; ++i) text += fmt::format(":- pred p{}(int, r).\n", i);
  for (std::size_t i = 0; i < 2 * kPredicates; ++i) {
    text += i + 1 == 2 * kPredicates ? "false :- " + atom(kPredicates - 1) + ", "
                                     : atom(i % kPredicates) + " :- ";
    for (std::size_t calls = i == 0 ? 0 : 1 + random.below(5) / 4; calls > 0; --calls) {
      text += atom(i < kPredicates ? i - 1 : random.below(kPredicates)) + ", ";
    }
    text += fmt::format("{} {} {}.\n", number(), pick({"=", "=<", "=<", ">=", ">=", "=\\="}), number());
  }
  return text;
}

TEST_CASE("simplification keeps the verdict of random programs, and the evidence comes back") {
  Random random;
  int proved = 0;
  int refuted = 0;
  for (int round = 0; round < 60; ++round) {
    const std::string text = random_program(random);
    INFO(text);
    const Problem problem = problem_of(text);
    const Reduction reduction = simplify_clauses(problem, 0);
    if (proves(problem, reduction)) {
      ++proved;
    } else if (refutes(problem, reduction)) {
      ++refuted;
    }
  }
  CHECK(proved >= 10);
  CHECK(refuted >= 10);
}

}  // namespace
}  // namespace catabs
