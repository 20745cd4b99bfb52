#include "engines/runs/runs.h"

#include <algorithm>
#include <array>
#include <list>

#include "engines/runs/search.h"

namespace catabs {
namespace {

/// The effort of the first turn of a search. Turns double.
constexpr std::size_t kFirstTurn = 160;

/// More atoms lead to other guesses.
struct Round {
  std::size_t exploration;
  std::size_t rows;
  bool is_glance = false;  ///< Each search gets one short turn. Most lemmas show in few samples.
};
constexpr std::array<Round, 3> kRounds{
    {{25'000, 512, true}, {225'000, runs::Rows::kCapacity}, {250'000, runs::Rows::kCapacity}}};
constexpr std::size_t kGlance = 60;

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
  languages.push_back(
      {.observers = with({&invented.lifted, &invented.of_extremes, &invented.of_amount}), .has_sums = true});
  return languages;
}

/// The searches on one set of samples.
class Tournament {
 public:
  Tournament(Context& context, runs::Laboratory& laboratory) : context_(context), laboratory_(laboratory) {
    for (runs::Language& language : languages_of(laboratory))
      searches_.emplace_back(laboratory, std::move(language), context);
  }

  /// A later search starts when those before it have failed or used up a turn.
  Finding run(bool is_glance) {
    for (std::size_t turn = is_glance ? kGlance : kFirstTurn; !searches_.empty(); turn *= 2) {
      for (auto search = searches_.begin(); search != searches_.end();) {
        context_.phase("learning lemmas");
        const Outcome outcome = search->advance(turn);
        if (outcome == Outcome::Proved) {
          Finding finding = context_.accept(search->proof(), "lemmas learned from runs");
          if (finding.is_decisive()) return finding;
        } else if (!is_glance) {
          read_store(std::next(search));
          publish(*search);
        }
        search = outcome == Outcome::Open && !is_glance ? std::next(search) : searches_.erase(search);
      }
    }
    return {};
  }

 private:
  using Outcome = runs::Search::Outcome;

  /// Starts one more search if the store has more lemmas to assume.
  void read_store(std::list<runs::Search>::iterator place) {
    runs::Given given = runs::usable_part(context_.known(), laboratory_.program, laboratory_.functions);
    if (given.lemmas.size() <= lemmas_read_) return;
    lemmas_read_ = given.lemmas.size();
    searches_.emplace(place, laboratory_, runs::Language{laboratory_.program.observers}, context_,
                      std::move(given));
  }

  /// Lemmas about invented observers would be of no use to other engines.
  void publish(const runs::Search& search) {
    const bool is_own = search.language().observers.size() == laboratory_.program.observers.size();
    if (is_own && !has_published_ && search.has_lemmas()) has_published_ = context_.publish(search.proof());
  }

  Context& context_;
  runs::Laboratory& laboratory_;
  std::list<runs::Search> searches_;
  std::size_t lemmas_read_ = 0;
  bool has_published_ = false;
};

}  // namespace

Finding learn_from_runs(Context& context) {
  if (std::ranges::none_of(context.problem().datatypes, is_recursive)) return {};
  context.phase("reading functions");
  std::optional<runs::Program> program = runs::read_program(context.analysis(), context.property());
  if (!program) return {};
  runs::Laboratory laboratory(std::move(*program));
  for (const Round& round : kRounds) {
    context.phase("running");
    if (!laboratory.explore(round.exploration, round.rows)) break;
    Finding finding = Tournament(context, laboratory).run(round.is_glance);
    if (finding.is_decisive()) return finding;
  }
  return {};
}

}  // namespace catabs
