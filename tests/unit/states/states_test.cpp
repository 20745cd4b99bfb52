#include "engines/states/states.h"

#include <fmt/core.h>

#include <array>
#include <set>

#include "chc/evaluate.h"
#include "engines/states/values.h"
#include "reading.h"
#include "smt/random_bits.h"

using namespace catabs;

namespace {

/// The context has checked whatever it returns.
std::string verdict_of(const std::string& text) {
  const Problem problem = reading::problem_of(text);
  const Analysis analysis(problem);
  const VerifyOptions options;
  Outside outside;
  Context context(analysis, 0, options, outside);
  const Finding finding = explore_states(context);
  return finding.proof ? "sat" : finding.counterexample ? "unsat" : "unknown";
}

const std::string kLock = R"(
  s(0, 0, 0).
  s(1, 1, N) :- s(0, _, N).
  s(P, L, N + 1) :- s(1, L, N), constr((P = 1) v (P = 2)).
  s(0, ite(L = 1, 0, 5), N) :- s(2, L, N).
)";

}  // namespace

TEST_CASE("the low bits that are said to be known are those of every value") {
  Random random;
  std::size_t known = 0;
  for (std::size_t round = 0; round < 3'000; ++round) {
    states::ValueTable table;
    const Term term = random_bit_terms(random, {random_bits(random, 8), random_bits(random, 8)}, 1).front();
    states::Values args;
    for (const Term& arg : term.args()) {
      const std::size_t bits = random.below(9);
      args.push_back(bits == 0 ? states::kUnknown : table.of(bit_vector(arg.number().get_num(), bits)));
    }
    const states::Value result = table.apply(term, args);
    known += result == states::kUnknown ? 0 : 1;
    INFO(debug_string(term));
    REQUIRE(evaluate(table.formula(term, result)) == boolean(true));
  }
  CHECK(known > 500);
}

TEST_CASE("flags are tracked, and a counter that doesn't matter is not") {
  CHECK(verdict_of(kLock + "false :- s(_, 5, _).") == "sat");
  CHECK(verdict_of(kLock + "false :- s(0, 0, 40).") == "unsat");
}

TEST_CASE("what rests on an unbounded counter or on an inequality stays open") {
  CHECK(verdict_of(kLock + "false :- s(_, _, N), N < 0.") == "unknown");
  CHECK(verdict_of("p(X) :- X > 0.  false :- p(X), X < 0.") == "unknown");
}

TEST_CASE("multiples of 4 keep their low bits") {
  const std::string steps = "p(bv(1, 32)).  p(bvadd(X, bvmul(4, _))) :- p(X).\n";
  CHECK(verdict_of(steps + "false :- p(X), bvadd(X, 1) = 0.") == "sat");
  CHECK(verdict_of(steps + "false :- p(X), bvadd(X, 3) = 0.") == "unsat");
}

TEST_CASE("random machines get the verdict that running them gives") {
  Random random;
  for (std::size_t round = 0; round < 40; ++round) {
    std::string text = ":- pred m(int, int).  m(0, 0).  m(P, Y) :- m(Q, X), constr(false";
    std::vector<std::array<std::size_t, 4>> moves(7);
    for (auto& [from, unless, to, step] : moves) {
      from = random.below(3), unless = random.below(4), to = random.below(3), step = random.below(4);
      text += fmt::format(" v (Q = {} & X =\\= {} & P = {} & Y = (X + {}) mod 4)", from, unless, to, step);
    }
    std::set<std::pair<std::size_t, std::size_t>> reached{{0, 0}};
    for (std::size_t length = 0; length < 12; ++length)
      for (const auto& [from, unless, to, step] : moves)
        for (std::size_t x = 0; x < 4; ++x)
          if (x != unless && reached.contains({from, x})) reached.emplace(to, (x + step) % 4);
    INFO(text);
    CHECK(verdict_of(text + ").  false :- m(2, 3).") == (reached.contains({2, 3}) ? "unsat" : "sat"));
  }
}
