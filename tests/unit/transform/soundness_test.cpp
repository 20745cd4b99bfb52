// T_abs on random problems, against ground evaluation. CATABS_SOUNDNESS_SEEDS asks for a longer run.
#include <doctest/doctest.h>

#include <algorithm>
#include <cstdlib>

#include "chc/build.h"
#include "front/files/load.h"
#include "front/prolog/writing/prolog_writer.h"
#include "ground_model.h"
#include "random_problem.h"
#include "transform/erasure.h"
#include "transform/t_abs.h"

using namespace catabs;
using namespace catabs::testing;

namespace {

unsigned seed_count() {
  const char* asked = std::getenv("CATABS_SOUNDNESS_SEEDS");
  return asked != nullptr ? static_cast<unsigned>(std::stoul(asked)) : 30;
}

/// A rule is broken by doing to its input or output what the faulty rule would have done.
struct Breakage {
  std::function<void(Clause&, const Catalog&)> source;
  std::function<void(Clause&, const Transformation&)> t_w;
  std::function<void(Clause&)> t_wo;
};

/// The model of the source, in which the new predicates mean what their definitions say.
GroundModel intended_model(Problem source, const std::vector<Definition>& definitions) {
  for (const Definition& definition : definitions) {
    Clause& clause = source.clauses.emplace_back(Clause{definition.head, {}, definition.catas});
    if (!definition.of_sort) clause.body.insert(clause.body.begin(), definition.atom);
  }
  return ground_model(source);
}

TermSet facts_of(GroundModel& model, const Predicate& predicate) {
  return {model.facts[predicate].begin(), model.facts[predicate].end()};
}

std::string compare_exact(GroundModel& intended, const Problem& made, const Problem& t_w) {
  GroundModel model = ground_model(made);
  for (const Predicate& predicate : t_w.predicates) {
    if (facts_of(model, predicate) != facts_of(intended, predicate)) return "changes " + predicate.name();
  }
  return model.violated == intended.violated ? "" : "changes a verdict";
}

std::string compare_erased(GroundModel& intended, const Erasure& t_wo) {
  GroundModel model = ground_model(t_wo.clauses);
  for (const auto& [predicate, erased] : t_wo.erased) {
    const TermSet facts = facts_of(model, erased);
    for (const Term& fact : intended.facts[predicate]) {
      Terms kept = fact.args();
      std::erase_if(kept, [](const Term& value) { return !value.sort().is_basic(); });
      if (!facts.contains(call(erased, kept))) return "loses a fact";
    }
  }
  for (std::size_t i = 0; i < model.violated.size(); ++i) {
    if (intended.violated[i] && !model.violated[i]) return "loses a violation";
  }
  return "";
}

struct Trial {
  std::string fault;
  std::vector<bool> violated;  ///< Empty if the problem was too large to evaluate.
  bool has_variants = false;   ///< Some predicate has two definitions.
};

Trial run_trial(unsigned seed, const Breakage& breakage = {}, bool polyvariant = false) try {
  const Problem source = load_text("random.pl", random_problem(seed)).problem;
  const Catalog catalog(source);
  Problem input = source;
  for (Clause& clause : input.clauses) {
    if (breakage.source) breakage.source(clause, catalog);
  }
  Transformation result =
      transform(input, catalog,
                {.merge_cases = seed % 2 == 0, .single_instance = seed % 3 == 0, .polyvariant = polyvariant});
  for (Clause& clause : result.clauses.clauses) {
    if (breakage.t_w) breakage.t_w(clause, result);
  }
  const Problem& t_w = result.clauses;
  Erasure t_wo = add_erasure(t_w, Variant::Without);
  for (Clause& clause : t_wo.clauses.clauses) {
    if (breakage.t_wo) breakage.t_wo(clause);
  }

  GroundModel intended = intended_model(source, result.definitions);
  Trial trial{.violated = intended.violated};
  std::unordered_set<Predicate> defined;
  for (const Definition& definition : result.definitions)
    trial.has_variants = !defined.insert(definition.atom.predicate).second || trial.has_variants;
  if (const std::string fault = compare_exact(intended, t_w, t_w); !fault.empty()) {
    trial.fault = "T_w " + fault;
  } else if (const std::string lost = compare_erased(intended, t_wo); !lost.empty()) {
    trial.fault = "T_wo " + lost;
  } else if (const std::string paired =
                 compare_exact(intended, add_erasure(t_w, Variant::WithAndWithout).clauses, t_w);
             !paired.empty()) {
    trial.fault = "T_w&wo " + paired;
  }
  return trial;
} catch (const TooMuchWork&) {
  return {};
}

bool is_caught(const Breakage& breakage) {
  for (unsigned seed = 0; seed < 200; ++seed) {
    if (!run_trial(seed, breakage).fault.empty()) return true;
  }
  return false;
}

}  // namespace

TEST_CASE("T_w and T_w&wo have the model of the source, and T_wo contains it") {
  std::ptrdiff_t violated = 0;
  std::ptrdiff_t safe = 0;
  for (unsigned seed = 0; seed < seed_count(); ++seed) {
    INFO("seed ", seed, "\n", random_problem(seed));
    const Trial trial = run_trial(seed);
    REQUIRE(trial.fault == "");
    REQUIRE(!trial.has_variants);
    violated += std::count(trial.violated.begin(), trial.violated.end(), true);
    safe += std::count(trial.violated.begin(), trial.violated.end(), false);
  }
  // The comparison means little unless most of the two queries of each problem are compared, with both
  // verdicts.
  CHECK(violated + safe > seed_count());
  CHECK(violated * 4 > safe);
  CHECK(safe * 4 > violated);
}

TEST_CASE("T_w and the erasures are as sound with polyvariant definitions") {
  unsigned with_variants = 0;
  for (unsigned seed = 0; seed < seed_count() / 2; ++seed) {
    INFO("seed ", seed, "\n", random_problem(seed));
    const Trial trial = run_trial(seed, {}, true);
    REQUIRE(trial.fault == "");
    with_variants += trial.has_variants ? 1 : 0;
  }
  CHECK(with_variants * 10 > seed_count());
}

TEST_CASE("the soundness test catches broken rules") {
  SUBCASE("functionality that ignores parameters") {
    CHECK(is_caught({.source = [](Clause& clause, const Catalog& catalog) {
      for (Atom& later : clause.body) {
        const Catamorphism* roles = catalog.find(later.predicate);
        for (const Atom& earlier : roles != nullptr ? clause.body : std::vector<Atom>{}) {
          if (earlier.predicate != later.predicate ||
              earlier.args[roles->subject] != later.args[roles->subject])
            continue;
          for (std::size_t position : roles->parameters) later.args[position] = earlier.args[position];
        }
      }
    }}));
  }
  SUBCASE("unfolding that forgets a constraint") {
    CHECK(is_caught({.t_w = [](Clause& clause, const Transformation&) {
      if (!clause.constraints.empty()) clause.constraints.pop_back();
    }}));
  }
  SUBCASE("pruning that is too eager") {
    CHECK(is_caught({.t_w = [](Clause& clause, const Transformation&) {
      if (clause.constraints.size() > 4) clause.constraints = {boolean(false)};
    }}));
  }
  SUBCASE("no true_τ atoms") {
    CHECK(is_caught({.t_w = [](Clause& clause, const Transformation& result) {
      for (const Definition& definition : result.definitions) {
        if (!definition.of_sort) continue;
        std::erase_if(clause.body,
                      [&](const Atom& atom) { return atom.predicate == definition.head.predicate; });
      }
    }}));
  }
  SUBCASE("folding each program atom only once") {
    CHECK(is_caught({.t_w = [](Clause& clause, const Transformation&) {
      const auto copies = [](const Atom& first, const Atom& second) {
        return first.predicate == second.predicate && first.args[0] == second.args[0];
      };
      clause.body.erase(std::unique(clause.body.begin(), clause.body.end(), copies), clause.body.end());
    }}));
  }
  SUBCASE("erasure that identifies two arguments") {
    CHECK(is_caught({.t_wo = [](Clause& clause) {
      if (!clause.head || clause.head->args.size() < 2) return;
      const Terms& args = clause.head->args;
      if (args[0].sort() == args[1].sort()) clause.constraints.push_back(equal(args[0], args[1]));
    }}));
  }
}
