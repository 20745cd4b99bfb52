#include "engines/runs/runs.h"

#include <fstream>

#include "chc/build.h"
#include "engines/runs/laboratory.h"
#include "engines/runs/separation.h"
#include "evidence/parts.h"
#include "reading.h"
#include "smt/solver.h"

using namespace catabs;

namespace {

struct Listener : Outside {
  void setback(const std::string& reason) override { setbacks += reason; }
  void submit(const EvidenceEntry& entry) override {
    submitted.push_back(entry);
    if (stops_at_submission) throw Cancelled();
  }

  std::vector<EvidenceEntry> news() override { return std::exchange(unread, {}); }

  std::vector<EvidenceEntry> unread;
  bool stops_at_submission = false;
  std::string setbacks;
  std::vector<EvidenceEntry> submitted;
};

std::string text_of(const std::string& path) {
  std::ifstream file(path);
  return {std::istreambuf_iterator<char>(file), {}};
}

bool proves(const Problem& problem, std::size_t property, Listener& listener) {
  const Analysis analysis(problem);
  const VerifyOptions options;
  Context context(analysis, property, options, listener);
  return learn_from_runs(context).proof.has_value();
}

const std::string kLists = R"(
:- pred len(list(int), int).
len([], 0).
len([_|T], N + 1) :- len(T, N).
:- pred append(list(int), list(int), list(int)).
append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).
)";

}  // namespace

TEST_CASE("AVL insertion is proved without a lemma") {
  const Problem problem = load_file("examples/avl.pl").problem;
  REQUIRE(problem.properties.size() == 4);
  for (std::size_t property = 0; property < problem.properties.size(); ++property) {
    Listener listener;
    CHECK(proves(problem, property, listener));
    CHECK(listener.setbacks == "");
  }
}

TEST_CASE("each structure among the examples is proved") {
  for (const std::string name :
       {"aa_levels", "avl_deletion_ordered", "binomial_ranks", "bottom_up_sorted", "redblack_colour",
        "search_closed", "hash_lookup", "stack_depth", "two_three_complete", "type_safety"}) {
    INFO(name);
    Listener listener;
    CHECK(proves(load_file("examples/structures/" + name + ".pl").problem, 0, listener));
    CHECK(listener.setbacks == "");
  }
}

TEST_CASE("runs reach a fault that needs a valid tree, and then nothing is guessed") {
  std::string text = text_of("examples/avl.pl");
  const std::string right = "mk(M, Y, N, T).";
  text.replace(text.find(right), right.size(), "mk(M, Y, C, U), mk(U, K, R, T).");
  runs::Laboratory laboratory(*runs::read_program(Analysis(reading::problem_of(text)), 0));
  CHECK(!laboratory.explore(250'000, runs::Rows::kCapacity));
}

TEST_CASE(
    "what holds of all samples but not of all values is not proved, and the true lemmas are published") {
  const Problem problem = reading::problem_of(kLists + R"(
    :- pred slip(list(int), list(int)).
    slip([], []).
    slip([X|Xs], [X|Ys]) :- X * X =\= 1522756, slip(Xs, Ys).
    slip([X|Xs], Ys) :- X * X = 1522756, slip(Xs, Ys).
    false :- append(A, B, C), slip(C, D), len(A, L), len(B, M), len(D, N), N =\= L + M.)");
  runs::Laboratory laboratory(*runs::read_program(Analysis(problem), 0));
  REQUIRE(laboratory.explore(250'000, runs::Rows::kCapacity));
  Listener listener;
  listener.stops_at_submission = true;
  CHECK_THROWS_AS(proves(problem, 0, listener), Cancelled);
  REQUIRE(listener.submitted.size() == 1);
  CHECK(!listener.submitted[0].property);
}

TEST_CASE("a lemma from the store serves where none can be learned") {
  const Problem problem = reading::problem_of(kLists + R"(
    :- pred spread(list(int), list(int)).
    spread([], []).
    spread([X|Xs], [X,X,X,X,X,X,X|Ys]) :- spread(Xs, Ys).
    false :- spread(A, B), append(B, B, C), len(A, M), len(C, N), N =\= 14 * M.)");
  const std::optional<runs::Program> program = runs::read_program(Analysis(problem), 0);
  const Atom atom = fresh_atom(*std::ranges::find(program->studied, "spread", &Predicate::name));
  const runs::Observer& len = program->observers.at(0);
  const auto length = [&](const Term& list) { return substitute(len.value, {{len.inputs[0], list}}); };
  const Term sevenfold = equal(length(atom.args[1]), make(Op::Mul, {integer(7), length(atom.args[0])}));
  const Proof known{.functions = functions_under({sevenfold}, program->functional.functions),
                    .lemmas = {{atom.predicate, {atom.args, {}, sevenfold}}}};
  Listener listener;
  listener.unread.push_back({.finding = {.proof = known}});
  CHECK(proves(problem, 0, listener));
  CHECK(listener.setbacks == "");
}

TEST_CASE("the check unfolds on a value that an unfolding tested before a lemma did") {
  Listener listener;
  CHECK(proves(load_file("examples/structures/run_lengths.pl").problem, 0, listener));
  CHECK(listener.setbacks == "");
}

TEST_CASE("keys and heights have different units") {
  const std::optional<runs::Program> program =
      runs::read_program(Analysis(load_file("examples/avl.pl").problem), 0);
  runs::Units units(*program);
  const Sort tree = program->studied.at(0).sorts()[1];
  CHECK(units.of_field(tree, 1, 1) != units.of_field(tree, 1, 2));
  CHECK(!units.of_field(tree, 1, 1)->is_computed);
  CHECK(units.of_field(tree, 1, 2)->is_computed);
}

TEST_CASE("a lesson is the strongest short lemma that separates a point from the samples") {
  const Terms numbers = fresh_variables("N", {Sort::integer(), Sort::integer()});
  const Term valid = fresh_variable("Valid", Sort::boolean());
  runs::Vocabulary vocabulary{{valid, numbers[0], numbers[1]}};
  for (const Term& argument : vocabulary.arguments) vocabulary.features.push_back({argument, boolean(true)});
  std::vector<runs::Observation> samples;
  samples.reserve(100);
  for (Value i = 0; i < 100; ++i) samples.push_back({i % 2, i, i % 2 == 1 ? i + i / 2 % 2 : i + i % 7 - 3});
  runs::Table table(vocabulary, {{{{0, 1}}, {}, 2}, {{{1, 1}, {2, -1}}, {-2, -1, 0, 1, 2, 3}, 7}}, samples);
  const std::vector<int> surcharges(3, 0);

  const std::optional<runs::Lesson> lesson = runs::separate(table, {1, 5, 9}, surcharges, 30, false);
  REQUIRE(lesson);
  const Term expected = implies(valid, make(Op::Le, {numbers[1], make(Op::Add, {numbers[0], integer(1)})}));
  CHECK(smt::is_valid(equal(table.formula(lesson->cube, vocabulary.features), expected)));
  CHECK(!runs::separate(table, {0, 5, 9}, surcharges, 30, false));

  table.give_up(lesson->cube, {1, 5, 7}, {true, true, true});
  const std::optional<runs::Lesson> weaker = runs::separate(table, {1, 5, 9}, surcharges, 30, false);
  REQUIRE(weaker);
  const Term looser = implies(valid, make(Op::Le, {numbers[1], make(Op::Add, {numbers[0], integer(2)})}));
  CHECK(smt::is_valid(equal(table.formula(weaker->cube, vocabulary.features), looser)));
}
