#include <cstdio>

#include "chc/build.h"
#include "check/check_derivation.h"
#include "check/check_proof.h"
#include "reading.h"
#include "report/certificate.h"

using namespace catabs;

namespace {

/// The first property is violated, and the second holds.
const Problem& example() {
  static const Problem kProblem = reading::problem_of(R"(
    :- pred 'len|\n(assert false)'(list(int), int).
    'len|\n(assert false)'([], 0).
    'len|\n(assert false)'([_|T], N) :- 'len|\n(assert false)'(T, M), N = M + 1.
    false :- 'len|\n(assert false)'(L, N), N >= 1.
    false :- 'len|\n(assert false)'(L, N), 'len|\n(assert false)'(L, M), N < M.
  )");
  return kProblem;
}

const Predicate& length() { return example().clauses[0].head->predicate; }
Sort list() { return length().sorts()[0]; }

/// Variables that `values` leaves out are zero.
Step step(std::size_t clause, const std::unordered_map<std::string, Term>& values,
          std::vector<std::size_t> premises) {
  Step result{clause, {}, std::move(premises)};
  for (const Term& variable : variables_of(example().clauses[clause])) {
    result.values.push_back(values.contains(variable.name()) ? values.at(variable.name()) : integer(0));
  }
  return result;
}

Derivation counterexample() {
  const Term nil = construct(list(), 0);
  return {{step(0, {}, {}), step(1, {{"T", nil}, {"N", integer(1)}}, {0}),
           step(2, {{"L", construct(list(), 1, {integer(0), nil})}, {"N", integer(1)}}, {1})}};
}

/// Valid if each element counts 1.
Proof proof(int weight) {
  const Symbol size("size", {list()}, Sort::integer());
  const Terms args = fresh_atom(length()).args;
  const Term longer = sum({call(size, {select_field(args[0], 1, 1)}), integer(weight)});
  return {.functions = {{size, {args[0]}, ite(is_constructor(args[0], 0), integer(0), longer), {0}}},
          .lemmas = {{length(), {args, {}, equal(args[1], call(size, {args[0]}))}}}};
}

std::string cvc5_answer(const std::vector<EvidenceEntry>& evidence) {
  const std::string text = write_certificate(example(), evidence, "1.2.3");
  CHECK(text.starts_with("; Certificate written by catabs 1.2.3.\n"));
  // The file has no name, and cvc5 inherits it.
  std::FILE* file = std::tmpfile();
  REQUIRE(file != nullptr);
  std::fputs(text.c_str(), file);
  std::rewind(file);
  const std::string command = "cvc5 --lang smt2 /dev/fd/" + std::to_string(fileno(file)) + " 2>&1";
  std::FILE* output = popen(command.c_str(), "r");
  REQUIRE(output != nullptr);
  std::string answer;
  for (int c = 0; (c = std::fgetc(output)) != EOF;) answer += static_cast<char>(c);
  pclose(output);
  std::fclose(file);
  return answer;
}

}  // namespace

TEST_CASE("valid evidence is accepted, by the checkers and by cvc5") {
  CHECK(check_derivation(example(), 0, counterexample()) == "");
  CHECK(check_proof(example(), 1, proof(1)).fault == "");
  CHECK(cvc5_answer({{0, {.counterexample = counterexample()}}}) == "unsat\n");
  CHECK(cvc5_answer({{1, {.proof = proof(1)}}}) == "unsat\n");
  CHECK(cvc5_answer({{0, {.counterexample = counterexample()}}, {1, {.proof = proof(1)}}}) == "unsat\n");
}

TEST_CASE("a corrupted model is rejected, by the checker and by cvc5") {
  EvidenceEntry evidence{1, {.proof = proof(1)}};
  SUBCASE("a wrong measure") { evidence.finding.proof = proof(2); }
  SUBCASE("no lemmas") { evidence.finding.proof = Proof(); }
  SUBCASE("the proof of another property") { evidence.property = 0; }
  SUBCASE("a function without descent") { evidence.finding.proof->functions[0].descent.clear(); }
  CHECK(check_proof(example(), evidence.property, *evidence.finding.proof).fault != "");
  CHECK(cvc5_answer({evidence}) == "sat\n");
  CHECK(cvc5_answer({{0, {.counterexample = counterexample()}}, evidence}) == "sat\n");
}

TEST_CASE("a corrupted derivation is rejected, by the checker and by cvc5") {
  Derivation derivation = counterexample();
  std::vector<Step>& steps = derivation.steps;
  const Term nil = construct(list(), 0);
  std::size_t property = 0;
  SUBCASE("a false constraint") { steps = {steps[0], step(2, {{"L", nil}}, {0})}; }
  SUBCASE("a premise about other values") { steps[2] = step(2, {{"L", nil}, {"N", integer(1)}}, {1}); }
  SUBCASE("a step that rests on itself") {
    steps = {steps[1], steps[2]};
    steps[1].premises = {0};
  }
  SUBCASE("no query") { steps.pop_back(); }
  SUBCASE("no steps") { steps.clear(); }
  SUBCASE("the query of another property") { property = 1; }
  SUBCASE("no such clause") { steps[0].clause = 99; }
  SUBCASE("a missing value") { steps[1].values.pop_back(); }
  SUBCASE("a null value") { steps[1].values[0] = Term(); }
  SUBCASE("a value of another sort") { steps[1].values[0] = boolean(true); }
  SUBCASE("a variable as a value") { steps[1].values[0] = fresh_variable("X", Sort::integer()); }
  CHECK(check_derivation(example(), property, derivation) != "");
  CHECK(cvc5_answer({{property, {.counterexample = derivation}}}) == "sat\n");
  CHECK(cvc5_answer({{1, proof(1)}, {property, {.counterexample = derivation}}}) == "sat\n");
}

TEST_CASE("the certificate of a long list does not repeat its tails") {
  constexpr std::size_t kLength = 300;
  Term tail = construct(list(), 0);
  Derivation derivation{{step(0, {}, {})}};
  for (std::size_t n = 0; n < kLength; ++n) {
    derivation.steps.push_back(step(1, {{"T", tail}, {"M", integer(n)}, {"N", integer(n + 1)}}, {n}));
    tail = construct(list(), 1, {integer(0), tail});
  }
  derivation.steps.push_back(step(2, {{"L", tail}, {"N", integer(kLength)}}, {kLength}));
  CHECK(write_certificate(example(), {{0, {.counterexample = derivation}}}, "1").size() < 400 * kLength);
  CHECK(cvc5_answer({{0, {.counterexample = derivation}}}) == "unsat\n");
}

TEST_CASE("each body atom needs its premise") {
  Derivation derivation = counterexample();
  derivation.steps[2].premises = {};
  CHECK(check_derivation(example(), 0, derivation) == "step 3: it has the wrong number of premises");
  derivation.steps[2].premises = {0};
  CHECK(check_derivation(example(), 0, derivation).starts_with("step 3: the premise for"));
}

TEST_CASE("a replay does not rely on what SMT-LIB leaves open") {
  const Problem problem =
      load_text("t.smt2", "(assert (forall ((x Int)) (=> (= (div 4 x) 2) false)))").problem;
  CHECK(check_derivation(problem, 0, {{{0, {integer(2)}}}}) == "");
  CHECK(check_derivation(problem, 0, {{{0, {integer(0)}}}}) == "step 1: a constraint has no defined value");
}
