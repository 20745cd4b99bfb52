#include "engines/solvers/chc_solver.h"

#include <doctest/doctest.h>

#include <algorithm>

#include "chc/build.h"
#include "engines/solvers/locate.h"
#include "engines/solvers/model.h"
#include "engines/solvers/refutation.h"
#include "front/files/load.h"
#include "front/prolog/writing/prolog_terms.h"
#include "front/prolog/writing/prolog_writer.h"
#include "front/smtlib/smtlib_writer.h"

using namespace catabs;

namespace {

Problem load(const std::string& text) { return load_text("t.pl", text).problem; }

Problem counter(const std::string& violation) {
  return load(
      "'count up'(0, 0).\n"
      "'count up'(X1, Y1) :- 'count up'(X, Y), X1 = X + 1, Y1 = Y - 2.\n"
      "via(Y) :- 'count up'(_, Y).\n"
      "false :- via(Y), " +
      violation + ".\n");
}

Problem lists() {
  return load(R"(
    :- pred len(list(int), int).
    len([], 0).
    len([X|T], N) :- len(T, M), N = M + 1, X = -N.
    false :- len(_, 12).
  )");
}

std::string listed(const std::vector<Atom>& atoms) {
  std::string text;
  for (const Atom& atom : atoms) text += prolog_atom(atom) + ";";
  std::erase(text, ' ');
  return text;
}

/// Reads replies about the script of a problem.
struct Conversation {
  explicit Conversation(Problem given) : problem(std::move(given)), writer(problem) {
    writer.script(problem);
  }

  std::string model(const std::string& text) {
    std::string result;
    for (const auto& [predicate, lemma] : read_model(text, problem, writer.names())) {
      result += predicate.name() + ":" + debug_string(lemma.formula) + ";";
    }
    return result;
  }

  Problem problem;
  SmtLibWriter writer;
};

bool satisfies(const std::vector<PredicateLemma>& model, const Clause& clause) {
  const auto meaning = [&](const Atom& atom) {
    const Lemma& lemma = std::ranges::find(model, atom.predicate, &PredicateLemma::predicate)->lemma;
    return lemma.said_of(atom.args);
  };
  Terms body = clause.constraints;
  for (const Atom& atom : clause.body) body.push_back(meaning(atom));
  return smt::is_valid(implies(conjunction(body), clause.head ? meaning(*clause.head) : boolean(false)));
}

void check_answers(SolverKind kind) {
  const Problem safe = counter("Y > 0");
  const SolverReply sat = run_solver(safe, {.kind = kind});
  REQUIRE_MESSAGE(sat.answer == smt::Answer::Sat, sat.reason);
  for (const Clause& clause : safe.clauses) CHECK(satisfies(sat.model, clause));

  const SolverReply unsat = run_solver(counter("Y = -4"), {.kind = kind});
  REQUIRE_MESSAGE(unsat.answer == smt::Answer::Unsat, unsat.reason);
  CHECK(listed(unsat.atoms).starts_with("'countup'(0,0);'countup'(1,-2);'countup'(2,-4);"));
}

bool has_eldarica() {
  try {
    locate_eldarica();
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

TEST_CASE("Z3 gives a model that satisfies the clauses, and the atoms of a refutation") {
  check_answers(SolverKind::Z3);
}

TEST_CASE("so does Eldarica, if it is installed" * doctest::skip(!has_eldarica())) {
  check_answers(SolverKind::Eldarica);
}

TEST_CASE("the linked library gives a refutation too") {
  const SolverReply reply = run_solver(counter("Y = -4"), {.tries_library = true});
  CHECK(listed(reply.atoms).starts_with("'countup'(0,0);'countup'(1,-2);'countup'(2,-4);"));
}

TEST_CASE("the atoms of a refutation have their shared subterms spelled out") {
  const SolverReply reply = run_solver(lists(), {});
  REQUIRE(reply.atoms.size() == 13);
  CHECK(listed({reply.atoms.back()}) == "len([-12,-11,-10,-9,-8,-7,-6,-5,-4,-3,-2,-1],12);");
}

TEST_CASE("the effort of a request gives no answer, and the thread's deadline throws") {
  const Problem hard =
      load("p(0, 1).\np(N1, M1) :- p(N, M), N1 = N + 1, M1 = 3*M + N.\nfalse :- p(100000, _).");
  CHECK(run_solver(hard, {.effort = 20'000}).reason == "Z3 gave up");
  const TimeLimit limit(Seconds(0));
  CHECK_THROWS_AS(run_solver(hard, {}), TimedOut);
}

TEST_CASE("a parameter that Z3 refuses is reported") {
  const SolverReply reply = run_solver(counter("Y > 0"), {.z3_parameters = {"fp.no_such_thing=true"}});
  CHECK(reply.answer == smt::Answer::Unknown);
  CHECK(reply.reason.find("no_such_thing") != std::string::npos);
}

TEST_CASE("models") {
  Conversation talk(load("p(0).\nq(X) :- p(X).\nr(X) :- r(X), q(X).\nfalse :- r(_).\n"));
  SUBCASE("a missing predicate is false if nothing derives it, else true") {
    CHECK(talk.model("()") == "p:true;q:true;r:false;");
  }
  SUBCASE("definitions use each other in any order") {
    CHECK(talk.model("(model (define-fun p ((x Int)) Bool (q x)) (define-fun q ((y Int)) Bool (< k y))"
                     " (define-fun k () Int 3))") == "p:(< 3 x);q:(< 3 y);r:false;");
  }
  SUBCASE("quantifiers are eliminated") {
    const auto model = read_model("((define-fun p ((x Int)) Bool (exists ((y Int)) (and (< 0 y) (< y x)))))",
                                  talk.problem, talk.writer.names());
    const Lemma& lemma = model.front().lemma;
    CHECK_FALSE(any_subterm(lemma.formula, &Term::is_quantifier));
    CHECK(smt::is_valid(equal(lemma.formula, make(Op::Ge, {lemma.arguments[0], integer(2)}))));
  }
  SUBCASE("anything else is refused") {
    for (const char* text : {"", "((", "(error \"no model\")", "((define-fun p ((x Bool)) Bool x))",
                             "((define-fun p () Bool true))", "((define-fun p ((x Int)) Int x))",
                             "((define-fun p ((x Int)) Bool (p x)))", "((define-fun p))"}) {
      CAPTURE(text);
      CHECK_THROWS_AS(talk.model(text), InputError);
    }
  }
}

TEST_CASE("a refutation keeps the atoms that can be read") {
  Conversation talk(load("p(0).\nq :- p(_).\nfalse :- q, p(1).\n"));
  SmtLibNames& names = talk.writer.names();
  CHECK(listed(read_eldarica_refutation(
            "\n0: false -> 1, 2\n1: q -> 2\n2: (p (- 1)) -> 3\n3: (p true)\n4: (p (\n", talk.problem,
            names)) == "p(-1);q;");
  CHECK(listed(read_z3_refutation("(let ((a!1 (p 2))) ((_ hyper-res 0) ((_ hyper-res 0) (asserted (p 7)) a!1)"
                                  " ((_ hyper-res 0) (p x)) (query!0 2)))",
                                  talk.problem, names)) == "p(2);");
  CHECK(read_z3_refutation("((", talk.problem, names).empty());
}

TEST_CASE("a child gets and gives more than a pipe holds") {
  const std::string text(std::size_t{4} << 20, 'x');
  CHECK(run_child({{"/bin/cat"}}, text).output == text);
  CHECK(run_child({{"/bin/false"}}, text).ending == "ended with status 1");
  CHECK(run_child({{"/bin/echo", "$HOME; *"}}, text).output == "$HOME; *\n");
  CHECK(run_child({{"/bin/cat", "/dev/zero"}}, "").flooded);
  CHECK(run_child({{"/no/such/program"}}, "").errors == "the system could not execute it\n");
}
