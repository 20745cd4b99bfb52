#include "engines/runs/runs.h"

#include <algorithm>
#include <list>

#include "engines/runs/search.h"

namespace catabs {
namespace {

/// The effort of the first turn of a search. Turns double.
constexpr std::size_t kFirstTurn = 160;
constexpr int kMostRounds = 2;

/// From the program's own observers to all that can be invented.
std::vector<runs::Language> languages_of(const runs::Laboratory& laboratory) {
  const runs::Inventions& invented = laboratory.inventions;
  const auto with = [&](std::initializer_list<const std::vector<runs::Observer>*> additions) {
    std::vector<runs::Observer> observers = laboratory.program.observers;
    for (const auto* more : additions) observers.insert(observers.end(), more->begin(), more->end());
    return observers;
  };
  std::vector<runs::Language> languages{{with({})}, {.observers = with({}), .opens_values = true}};
  const bool has_order = !invented.of_bounds.empty();
  if (has_order) languages.push_back({with({&invented.lifted, &invented.of_bounds})});
  languages.push_back({with({&invented.lifted, &invented.of_amount})});
  if (has_order) languages.push_back({with({&invented.lifted, &invented.of_extremes})});
  languages.push_back({.observers = with({&invented.lifted}), .has_sums = true});
  languages.push_back({.observers = with({&invented.lifted, &invented.of_extremes, &invented.of_amount}), .has_sums = true});
  return languages;
}

/// Gives each search its turns. A later one starts when those before it have failed or used up a turn.
Finding search_in_turns(Context& context, runs::Laboratory& laboratory) {
  std::list<runs::Search> searches;
  for (runs::Language& language : languages_of(laboratory))
    searches.emplace_back(laboratory, std::move(language), context);
  bool has_published = false;
  for (std::size_t turn = kFirstTurn; !searches.empty(); turn *= 2) {
    for (auto search = searches.begin(); search != searches.end();) {
      context.phase("learning lemmas");
      const runs::Search::Outcome outcome = search->advance(turn);
      // Lemmas about invented observers would be of no use to other engines.
      const bool is_own = search->language().observers.size() == laboratory.program.observers.size();
      if (outcome != runs::Search::Outcome::Proved && turn == kFirstTurn && is_own && !has_published &&
          search->has_lemmas())
        has_published = context.publish(search->proof());
      if (outcome == runs::Search::Outcome::Open) {
        ++search;
        continue;
      }
      if (outcome == runs::Search::Outcome::Proved) {
        Finding finding = context.accept(search->proof(), "lemmas learned from runs");
        if (finding.is_decisive()) return finding;
      }
      search = searches.erase(search);
    }
  }
  return {};
}

}  // namespace

Finding learn_from_runs(Context& context) {
  if (std::ranges::none_of(context.problem().datatypes, is_recursive)) return {};
  context.phase("reading functions");
  std::optional<runs::Program> program = runs::read_program(context.problem(), context.property());
  if (!program) return {};
  runs::Laboratory laboratory(std::move(*program));
  // More atoms lead to other guesses.
  for (int round = 0; round < kMostRounds; ++round) {
    context.phase("running");
    if (!laboratory.explore()) break;
    Finding finding = search_in_turns(context, laboratory);
    if (finding.is_decisive()) return finding;
  }
  return {};
}

}  // namespace catabs
