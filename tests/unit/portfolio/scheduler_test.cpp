#include "portfolio/scheduler.h"

#include <doctest/doctest.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "chc/build.h"
#include "front/files/load.h"
#include "front/files/write_problem.h"
#include "portfolio/finding_codec.h"

using namespace catabs;

namespace {

using Reasons = std::vector<std::string>;

Problem two_properties() {
  return load_text("t.pl", "p(1).\na :- p(X), X > 1.\nb :- p(X), X > 0.\n:- query a/0.\n:- query b/0.\n")
      .problem;
}

Finding proves(AttemptLog& /*log*/) { return {.proof = Proof{}, .method = "by decree"}; }

Finding hangs(AttemptLog& /*log*/) {
  while (true) pause();
}

Verification run(const std::vector<Attempt>& attempts, const VerifyOptions& options = {.jobs = 2}) {
  const TimeLimit patience(options.timeout);
  Verification verification = run_attempts(two_properties(), attempts, options);
  CHECK(waitpid(-1, nullptr, WNOHANG) == -1);  // No child is left.
  return verification;
}

Attempt attempt(std::string name, std::function<Finding(AttemptLog&)> work, std::size_t property = 0) {
  return {.name = std::move(name), .property = property, .run = std::move(work)};
}

/// A flag that the workers share with the test.
std::atomic<bool>& shared_flag() {
  return *new (mmap(nullptr, 1, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0))
      std::atomic<bool>(false);
}

}  // namespace

TEST_CASE("with one job, a hanging attempt takes turns with the others, and a finding stops it") {
  const Verification result =
      run({attempt("stuck", hangs), attempt("quick", proves), attempt("other", proves, 1)}, {.jobs = 1});
  CHECK(result.properties[0].verdict == Verdict::Sat);
  CHECK(result.properties[0].finding.method == "by decree");
  CHECK(result.properties[1].verdict == Verdict::Sat);
  CHECK(result.attempts[0].outcome == "stopped");
  CHECK(result.attempts[1].outcome == "sat");
}

TEST_CASE("a second-best proof gives way to an attempt within its fair chance, and stands otherwise") {
  const auto method_beside = [](const std::function<Finding(AttemptLog&)>& work, Seconds fair_chance) {
    Attempt first = attempt("first", proves);
    first.is_second_best = true;
    Attempt preferred = attempt("preferred", work);
    preferred.handicap = Seconds(1000);
    preferred.fair_chance = fair_chance;
    const PropertyResult result = run({first, preferred}, {.jobs = 1}).properties[0];
    CHECK(result.verdict == Verdict::Sat);
    CHECK(result.reasons.empty());
    return result.finding.method;
  };
  const auto better = [](AttemptLog&) { return Finding{.proof = Proof{}, .method = "better"}; };
  CHECK(method_beside(better, Seconds(1000)) == "better");
  CHECK(method_beside(better, Seconds(0)) == "by decree");
  CHECK(method_beside(hangs, Seconds(0.05)) == "by decree");
  CHECK(method_beside([](AttemptLog&) -> Finding { std::abort(); }, Seconds(1000)) == "by decree");
}

TEST_CASE("the last of many attempts gets its turn") {
  std::vector<Attempt> attempts(40, attempt("stuck", hangs));
  attempts.push_back(attempt("last", proves));
  CHECK(run(attempts, {.jobs = 4}).properties[0].verdict == Verdict::Sat);
}

TEST_CASE("an attempt with a handicap waits") {
  Attempt late = attempt("late", proves);
  late.handicap = Seconds(1000);
  const Verification result = run({late, attempt("early", proves)}, {.jobs = 1});
  CHECK(result.attempts[0].outcome == "not started");
  CHECK(result.attempts[1].outcome == "sat");
}

TEST_CASE("a failure costs only its own attempt, and leaves a reason") {
  const auto reasons = [](const std::function<Finding(AttemptLog&)>& work) {
    const Verification result = run({attempt("x", work), attempt("x", work), attempt("y", proves, 1)});
    CHECK(result.properties[0].verdict == Verdict::Unknown);
    CHECK(result.properties[1].verdict == Verdict::Sat);
    return result.properties[0].reasons;
  };
  CHECK(reasons([](AttemptLog&) -> Finding { std::abort(); }) ==
        Reasons{"the attempt 'x' crashed (Aborted)"});
  CHECK(reasons([](AttemptLog&) -> Finding { _exit(0); }) ==
        Reasons{"the attempt 'x' ended without a result"});
  CHECK(reasons([](AttemptLog&) -> Finding { throw std::logic_error("bug"); }) ==
        Reasons{"the attempt 'x' failed: bug"});
  CHECK(reasons([](AttemptLog& log) { return log.setback("too weak"), Finding{}; }) == Reasons{"too weak"});
  CHECK(reasons([](AttemptLog&) { return Finding{.counterexample = Derivation{}}; })
            .at(0)
            .starts_with("the attempt 'x' gave a counterexample that failed its check"));
}

TEST_CASE("the memory cap stops an attempt that needs more, and no other") {
  const auto needs = [](std::size_t bytes) {
    return [bytes](AttemptLog&) {
      return Finding{.proof = Proof{}, .method = std::string(bytes, 'x').substr(0, 1)};
    };
  };
  const Verification result =
      run({attempt("hog", needs(std::size_t{1} << 30)), attempt("modest", needs(1 << 20), 1)},
          {.memory_bytes = std::size_t{100} << 20});
  CHECK(result.properties[0].verdict == Verdict::Unknown);
  CHECK(result.properties[1].verdict == Verdict::Sat);
}

TEST_CASE("the deadline ends attempts that never poll") {
  const Verification result = run({attempt("stuck", hangs)}, {.timeout = Seconds(0.05)});
  CHECK(result.properties[0].reasons == Reasons{"the time limit was reached"});
}

TEST_CASE("cancelling ends all workers") {
  std::atomic<bool>& flag = shared_flag();
  const CancelOn cancel(flag);
  const auto cancels = [&](AttemptLog& log) { return flag = true, hangs(log); };
  CHECK_THROWS_AS(run({attempt("stuck", hangs), attempt("cancels", cancels)}, {.jobs = 1}), Cancelled);
  CHECK(waitpid(-1, nullptr, WNOHANG) == -1);
}

TEST_CASE("a time limit stands still while its worker is suspended") {
  std::atomic<bool>& started = shared_flag();
  std::atomic<bool>& finished = shared_flag();
  const auto patient = [&](AttemptLog& log) {
    const TimeLimit limit(Seconds(0.4));
    started = true;
    while (!finished) usleep(1000);
    poll_interrupt();
    return proves(log);
  };
  Attempt greedy = attempt("greedy", [&](AttemptLog&) {
    while (!started) usleep(1000);
    for (const auto end = Clock::now() + Seconds(0.5); Clock::now() < end;) usleep(1000);
    return finished = true, Finding{};
  });
  greedy.weight = 20;
  CHECK(run({attempt("patient", patient), greedy}, {.jobs = 1}).properties[0].verdict == Verdict::Sat);
}

TEST_CASE("phases are recorded once each, in order") {
  const Verification result = run({attempt("x", [](AttemptLog& log) {
    for (const char* phase : {"guess", "check", "guess"}) log.phase(phase);
    return proves(log);
  })});
  REQUIRE(result.attempts[0].phases.size() == 2);
  CHECK(result.attempts[0].phases[0].first == "guess");
  CHECK(result.attempts[0].phases[1].first == "check");
}

TEST_CASE("a problem without a property is satisfiable") { CHECK(verify(Problem{}).verdict == Verdict::Sat); }

TEST_CASE("the deadline holds while Z3 is busy with a catamorphism") {
  const Problem problem = load_text("t.pl", R"(
    :- pred f(int, int, list(int), int).
    :- mode f(in, in, in, out).
    :- cata f/4-3.
    f(_, _, [], 0).
    f(A, B, [H|T], N) :- f(A, B, T, N), A*A*A*A*A + B*B*B*B*B =\= H*H*H*H*H + 7*N*N*N*A + 1234567.
    false :- f(1, 2, _, 3).
  )")
                              .problem;
  CHECK(verify(problem, {.timeout = Seconds(0.3)}).properties[0].reasons ==
        Reasons{"the time limit was reached"});
  smt::Solver afterwards;
  afterwards.push();
  CHECK(afterwards.check() == smt::Answer::Sat);
}

TEST_CASE("a finding survives its encoding") {
  const Problem problem = load_file("examples/double.pl").problem;
  const FindingCodec codec(problem);
  const Term x = fresh_variable("X", Sort::real());
  Term doubled = make(Op::Add, {x, number(mpq_class("-123456789012345678901234567890/11"), Sort::real())});
  for (int i = 0; i < 200; ++i) doubled = make(Op::Add, {doubled, doubled});
  const Term array = const_array(Sort::array(Sort::integer(), Sort::boolean()), boolean(true));
  const std::string bytes = codec.encode({.proof = Proof{.facts = {{{x}, {}, doubled}}},
                                          .counterexample = Derivation{{{300, {array, Term()}, {7}}}},
                                          .abstraction = problem});
  CHECK(bytes.size() < 5000);

  const Finding copy = codec.decode(bytes);
  const Lemma& fact = copy.proof->facts.at(0);
  CHECK(fact.said_of({x}) == doubled);
  const Step& step = copy.counterexample->steps.at(0);
  CHECK((step.clause == 300 && step.values == Terms{array, Term()} &&
         step.premises == std::vector<std::size_t>{7}));
  CHECK(write_problem(*copy.abstraction, Format::Json) == write_problem(problem, Format::Json));
  CHECK(copy.abstraction->datatypes == problem.datatypes);
  CHECK(to_string(copy.abstraction->clauses.back().place) == to_string(problem.clauses.back().place));
  for (std::size_t size = 0; size < bytes.size(); size += 37)
    CHECK_THROWS(codec.decode(bytes.substr(0, size)));
}
