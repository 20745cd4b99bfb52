#include "cata/recognize.h"

#include <algorithm>

#include "cata/catalog.h"
#include "cata/structure.h"
#include "chc/dependencies.h"
#include "support/interrupt.h"

namespace catabs {
namespace {

/// Beyond this many basic arguments, only the likely roles are tried.
constexpr std::size_t kMostSearchedArguments = 4;
constexpr std::size_t kMostTriesPerComponent = 64;

using Choices = std::vector<Catamorphism>;

/// Whether the clause says anything about a datatype argument of its head.
bool looks_at_datatype(const Clause& clause) {
  TermMap<std::size_t> mentions = count_mentions(terms_of(clause));
  return std::ranges::any_of(clause.head->args, [&](const Term& argument) {
    return argument.sort().is_datatype() && (!argument.is_variable() || mentions[argument] > 1);
  });
}

/// The roles that the sorts of a predicate allow, likely ones first.
Choices possible_roles(const Predicate& predicate, const Mode* mode, const Place& place) {
  std::vector<std::size_t> basic;
  std::vector<std::size_t> others;
  for (std::size_t i = 0; i < predicate.arity(); ++i)
    (predicate.sorts()[i].is_basic() ? basic : others).push_back(i);
  if (others.size() != 1 || !predicate.sorts()[others[0]].is_datatype() || basic.empty()) return {};

  Choices choices;
  const auto offer = [&](const std::function<bool(std::size_t)>& is_result) {
    Catamorphism roles{.predicate = predicate, .subject = others[0], .place = place};
    for (std::size_t position : basic)
      (is_result(position) ? roles.results : roles.parameters).push_back(position);
    const auto same = [&](const Catamorphism& earlier) { return earlier.results == roles.results; };
    if (!roles.results.empty() && std::none_of(choices.begin(), choices.end(), same))
      choices.push_back(roles);
  };
  if (mode != nullptr) offer([&](std::size_t position) { return !mode->inputs[position]; });
  offer([&](std::size_t position) { return position > others[0]; });
  offer([&](std::size_t position) { return position == basic.back(); });
  offer([](std::size_t) { return true; });
  if (basic.size() > kMostSearchedArguments) return choices;
  for (unsigned subset = 1U << predicate.arity(); subset-- > 0;) {
    offer([&](std::size_t position) { return ((subset >> position) & 1U) != 0; });
  }
  return choices;
}

}  // namespace

/// Grows a catalog from the declared catamorphisms.
class Recognizer {
 public:
  explicit Recognizer(const Problem& problem) : catalog_(problem), reader_(problem) {}

  bool knows(const Predicate& predicate) const { return catalog_.find(predicate) != nullptr; }

  /// The first combination of one choice for each predicate that proves right; empty if none.
  std::vector<Catamorphism> accept(const std::vector<Choices>& choices) {
    for (std::size_t attempt = 0; attempt < kMostTriesPerComponent; ++attempt) {
      poll_interrupt();
      std::vector<Catamorphism> group;
      std::size_t digits = attempt;
      for (const Choices& each : choices) {
        if (each.empty()) return {};
        group.push_back(each[digits % each.size()]);
        digits /= each.size();
      }
      if (digits > 0) break;
      if (catalog_.try_add(group, reader_)) return group;
    }
    return {};
  }

 private:
  Catalog catalog_;
  StructureReader reader_;
};

std::vector<Catamorphism> recognize_catamorphisms(const Problem& problem) {
  Recognizer recognizer(problem);
  const ClauseIndex index(problem);
  PredicateMap<const Mode*> modes;
  for (const Mode& mode : problem.modes) modes[mode.predicate] = &mode;

  const std::vector<Predicate> queried = queried_predicates(problem);
  std::vector<Catamorphism> found;
  for (const Component& component : components_from(problem, queried)) {
    std::vector<Choices> choices;
    for (const Predicate& predicate : component) {
      const std::vector<std::size_t>& clauses = index.defining(predicate);
      // One that only carries a value along would observe nothing, at the cost of its parameters.
      const bool open = !recognizer.knows(predicate) && std::ranges::any_of(clauses, [&](std::size_t clause) {
        return looks_at_datatype(problem.clauses[clause]);
      });
      choices.push_back(open ? possible_roles(predicate, modes[predicate], problem.clauses[clauses[0]].place)
                             : Choices{});
    }
    for (Catamorphism& roles : recognizer.accept(choices)) found.push_back(std::move(roles));
  }
  std::stable_partition(found.begin(), found.end(), [&](const Catamorphism& roles) {
    return std::find(queried.begin(), queried.end(), roles.predicate) != queried.end();
  });
  return found;
}

}  // namespace catabs
