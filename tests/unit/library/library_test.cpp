#include <doctest/doctest.h>

#include "library/catabs.h"

namespace catabs::api {
namespace {

Source counter(const std::string& start) {
  return Source::text("counter.pl", "p(" + start + ").\np(X + 1) :- p(X).\nfalse :- p(X), X < 0.\n");
}

TEST_CASE("evidence is rechecked against its source") {
  const Result verified = verify(counter("0"), {.evidence = true});
  REQUIRE(verified.verdict == Verdict::Sat);
  const Source evidence = Source::text("counter.evidence", verified.evidence);
  CHECK(recheck(counter("0"), evidence).verdict == Verdict::Sat);
  CHECK_THROWS_AS(recheck(counter("-1"), evidence), BadInput);
  CHECK_THROWS_AS(recheck(counter("0"), evidence, {.solver = "eldarica"}), BadInput);
}

TEST_CASE("the chosen engines run, and are logged") {
  std::string log;
  const Options options{.engines = {"counterexamples"}, .log = [&](const std::string& line) { log += line; }};
  CHECK(verify(counter("-1"), options).verdict == Verdict::Unsat);
  CHECK(log.find("counterexample search") != std::string::npos);
  CHECK(log.find("solver") == std::string::npos);
  CHECK_THROWS_AS(verify(counter("0"), {.engines = {"oracle"}}), BadInput);
}

TEST_CASE("a partial catamorphism is neither converted nor transformed") {
  const Source partial =
      Source::text("partial.pl", ":- cata first/2-1.\nfirst([X|_], X).\nfalse :- first([], _).\n");
  CHECK_THROWS_AS(convert(partial, Format::SmtLib), BadInput);
  CHECK_THROWS_AS(transform(partial, Format::SmtLib), BadInput);
}

}  // namespace
}  // namespace catabs::api
