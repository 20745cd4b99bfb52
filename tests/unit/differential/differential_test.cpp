// Z3 answers each generated script as it is written. The problem that catabs reads from it, and each
// conversion of that, is solved by trying all values. CATABS_SEEDS=FIRST-LAST asks for a longer run.
#include <doctest/doctest.h>
#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <map>

#include "finite_model.h"
#include "front/files/load.h"
#include "front/files/write_problem.h"
#include "portfolio/verify.h"
#include "z3_oracle.h"

using namespace catabs;

namespace {

std::pair<unsigned, unsigned> seeds(unsigned usual) {
  const char* wish = std::getenv("CATABS_SEEDS");
  if (wish == nullptr) return {1, usual};
  return {std::stoul(wish), std::stoul(std::strchr(wish, '-') + 1)};
}

/// Nothing after one of the two refusals that a generated script may meet.
std::optional<Problem> read(const RandomScript& script) {
  try {
    return load_text("random.smt2", script.text).problem;
  } catch (const InputError& error) {
    const std::string& message = error.diagnostics().front().message;
    if (!message.starts_with("Z3 would still use") &&
        !message.ends_with("under a quantifier in a constraint"))
      FAIL_CHECK(std::string(error.what()));
    return std::nullopt;
  }
}

std::string answers_of(const Problem& problem, const RandomScript& script) {
  std::string answers(script.checks, 'h');
  const std::vector<bool> violated = violations(problem);
  for (std::size_t i = 0; i < violated.size(); ++i) {
    const std::string& name = problem.properties[i].name;
    const std::size_t check = script.has_rules     ? i
                              : script.checks == 1 ? 0
                                                   : std::stoul(name.substr(name.rfind(' '))) - 1;
    if (violated[i]) answers.at(check) = 'v';
  }
  return answers;
}

bool is_violated(const Problem& problem) { return std::ranges::count(violations(problem), true) > 0; }

}  // namespace

TEST_CASE("each check of a generated script means what it does to Z3") {
  Z3Oracle z3;
  std::map<char, unsigned> counts;
  const auto [first, last] = seeds(400);
  for (unsigned seed = first; seed <= last; ++seed) {
    const RandomScript script = random_script(seed);
    INFO("seed ", seed, "\n", script.text);
    const std::optional<Problem> problem = read(script);
    if (!problem) ++counts['r'];
    std::string expected;
    if (problem) CHECK_NOTHROW(expected = z3.answers(script));
    if (expected.empty()) continue;
    std::string answers = answers_of(*problem, script);
    REQUIRE(answers.size() == expected.size());
    for (std::size_t i = 0; i < answers.size(); ++i) {
      ++counts[expected[i]];
      if (expected[i] == '?') answers[i] = '?';
    }
    CHECK(answers == expected);
  }
  MESSAGE(fmt::format("{} checks hold, {} are violated, {} are unknown to Z3; {} scripts are refused",
                      counts['h'], counts['v'], counts['?'], counts['r']));
  CHECK(std::min(counts['h'], counts['v']) >= (last - first) / 5);
  CHECK(counts['?'] + counts['r'] <= (last - first) / 5 + 1);
}

TEST_CASE("every conversion of a generated script keeps its verdict") {
  std::vector<Format> route{Format::Prolog, Format::Json, Format::SmtLib};
  const auto [first, last] = seeds(250);
  for (unsigned seed = first; seed <= last; ++seed) {
    const RandomScript script = random_script(seed);
    INFO("seed ", seed, "\n", script.text);
    std::optional<Problem> problem = read(script);
    if (!problem) continue;
    const auto violated = std::ranges::count(violations(*problem), true);
    std::ranges::sort(route);
    for (unsigned turn = 0; turn < seed % 6; ++turn) std::ranges::next_permutation(route);
    bool keeps_properties = true;
    for (const Format format : route) {
      const std::string text = write_problem(*problem, format);
      INFO(text);
      CHECK_NOTHROW(problem = load_text("converted", text, format).problem);
      keeps_properties = keeps_properties && format != Format::SmtLib;
      const auto now = std::ranges::count(violations(*problem), true);
      CHECK((keeps_properties ? now == violated : (now > 0) == (violated > 0)));
    }
  }
}

TEST_CASE("the engines decide generated scripts, and rightly") {
  unsigned undecided = 0;
  const auto [first, last] = seeds(12);
  for (unsigned seed = first; seed <= last; ++seed) {
    const RandomScript script = random_script(seed);
    INFO("seed ", seed, "\n", script.text);
    const std::optional<Problem> problem = read(script);
    if (!problem) continue;
    const Verification found = verify(*problem, {.timeout = Seconds(30), .jobs = 1});
    if (found.verdict == Verdict::Unknown) {
      MESSAGE("undecided");
      ++undecided;
    } else {
      CHECK((found.verdict == Verdict::Unsat) == is_violated(*problem));
    }
  }
  CHECK(undecided <= (last - first) / 4);
}
