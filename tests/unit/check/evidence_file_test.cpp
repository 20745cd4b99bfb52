#include "chc/build.h"
#include "check/check_proof.h"
#include "evidence/file.h"
#include "evidence/union.h"
#include "front/files/write_problem.h"
#include "reading.h"

using namespace catabs;

namespace {

/// A function called f that adds `weight` for each element, and the fact that it is not negative.
Proof weighing(Sort list, int weight) {
  const Symbol f("f", {list}, Sort::integer());
  const Term x = fresh_variable("X", list);
  const Term longer = sum({call(f, {select_field(x, 1, 1)}), integer(weight)});
  Proof proof{.functions = {{f, {x}, ite(is_constructor(x, 0), integer(0), longer), {0}}}};
  proof.add_fact(x, make(Op::Ge, {call(f, {x}), integer(0)}));
  return proof;
}

}  // namespace

TEST_CASE("a finding survives its encoding") {
  Problem problem = load_file("examples/double.pl").problem;
  const Term x = fresh_variable("X", Sort::real());
  Term doubled = make(Op::Add, {x, number(mpq_class("-123456789012345678901234567890/11"), Sort::real())});
  for (int i = 0; i < 200; ++i) doubled = make(Op::Add, {doubled, doubled});
  const Term array = const_array(Sort::array(Sort::integer(), Sort::boolean()), boolean(true));
  const Terms values{array, make(Op::Extract, {bit_vector(5, 8)}, {3, 1}), string_value("é\n")};
  Problem abstraction = problem;
  std::erase_if(abstraction.clauses, [](const Clause& clause) { return clause.is_query(); });
  abstraction.properties.clear();
  const std::string text = encode_evidence(problem, {{0,
                                                      {.proof = Proof{.theorems = {{{x}, doubled}}},
                                                       .counterexample = Derivation{{{3, values, {7}}}},
                                                       .abstraction = abstraction}}});
  CHECK(text.size() < 15'000);

  const Finding copy = decode_evidence(problem, text).at(0).finding;
  CHECK(copy.proof->theorems.at(0).said_of({x}) == doubled);
  const Step& step = copy.counterexample->steps.at(0);
  CHECK((step.clause == 3 && step.values == values && step.premises == std::vector<std::size_t>{7}));
  CHECK(write_problem(*copy.abstraction, Format::Json) == write_problem(abstraction, Format::Json));
  for (std::size_t size = 0; size < text.size() - 1; size += 371) {
    CHECK_THROWS_AS(decode_evidence(problem, text.substr(0, size)), InputError);
  }
}

TEST_CASE("evidence with any digit changed is refused or checked, and never proves a false property") {
  const Problem problem =
      reading::problem_of("len([], 0).\nlen([_|T], N + 1) :- len(T, N).\nfalse :- len(_, 2).");
  Proof proof = weighing(problem.datatypes.at(0), 1);
  const Atom atom = fresh_atom(problem.predicates[0]);
  proof.lemmas = {{atom.predicate,
                   {atom.args, {}, equal(atom.args[1], call(proof.functions[0].symbol, {atom.args[0]}))}}};
  const std::string text = encode_evidence(problem, {{0, {.proof = proof}}});
  std::size_t refused = 0;
  std::size_t checked = 0;
  for (std::size_t at = text.find_first_of("0123456789"); at != std::string::npos;
       at = text.find_first_of("0123456789", at + 1)) {
    for (const char digit : {'0', '1', '2', '5', '9'}) {
      std::string damaged = text;
      damaged[at] = digit;
      try {
        const Finding finding = decode_evidence(problem, damaged).at(0).finding;
        CHECK(!check_proof(problem, 0, *finding.proof).fault.empty());
        ++checked;
      } catch (const InputError&) {
        ++refused;
      }
    }
  }
  CHECK(refused > 50);
  CHECK(checked > 50);
}

TEST_CASE("a union keeps one of each definition, and tells namesakes apart") {
  const Problem problem = reading::problem_of("p([1]).");
  const Sort list = problem.datatypes.at(0);
  ProofUnion all;
  for (const int weight : {1, 2, 1, 3, 2}) all.add(weighing(list, weight));
  std::string names;
  for (const RecursiveFunction& function : all.proof().functions) names += function.symbol.name() + " ";
  CHECK(names == "f f_2 f_3 ");
  CHECK(all.proof().theorems.size() == 3);
  CHECK(check_proof(problem, {}, all.proof()).fault == "");
  all.add(weighing(list, -1));
  CHECK(check_proof(problem, {}, all.proof()).fault != "");
}
