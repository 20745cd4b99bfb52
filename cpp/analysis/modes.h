#pragma once

#include "chc/dependencies.h"

namespace catabs {

/// Positions of arguments, in order.
using Positions = std::vector<std::size_t>;

/// The positions that are no inputs.
Positions results_of(const Mode& mode);

/// Which arguments are taken for the results where several would do.
enum class Habit { ResultsLast, ResultsFirst };

/// Which arguments of each predicate are its results, for all engines. These are guesses from the flow of
/// values through the clauses: they steer searches, and no answer depends on them.
class Modes {
 public:
  explicit Modes(const Problem& problem);

  bool is_declared(const Predicate& predicate) const { return declared_.contains(predicate); }
  /// As declared, or else those that look like functions of the others.
  const Positions& results(const Predicate& predicate) const { return results_.at(predicate); }

  /// The results that are worth a try if they can be tested, likely ones first. The last is none at all.
  std::vector<Positions> choices(const Predicate& predicate) const;
  /// Likewise, if only some of these positions can be results, and there must be one.
  std::vector<Positions> choices_among(const Predicate& predicate, const Positions& eligible) const;
  /// The same for predicates that call each other. In each choice, some member has a result.
  std::vector<std::vector<Positions>> choices(const Component& group) const;

  /// Problems from functional programs define X ≠ Y by clauses. It is proved that such a predicate never
  /// holds of equal values; that it holds of all others is a guess.
  bool is_disequality(const Predicate& predicate) const { return disequalities_.contains(predicate); }

 private:
  std::unordered_set<Predicate> declared_;
  std::unordered_set<Predicate> disequalities_;
  PredicateMap<Positions> results_;
  Habit habit_ = Habit::ResultsLast;
};

/// The first `most` ways to take one of the choices for each member, with the first member changing fastest.
template <class Choice>
std::vector<std::vector<Choice>> combinations(const std::vector<std::vector<Choice>>& choices,
                                              std::size_t most) {
  std::vector<std::vector<Choice>> all;
  while (all.size() < most) {
    std::vector<Choice> one;
    std::size_t digits = all.size();
    for (const std::vector<Choice>& each : choices) {
      if (each.empty()) return {};
      one.push_back(each[digits % each.size()]);
      digits /= each.size();
    }
    if (digits > 0) break;
    all.push_back(std::move(one));
  }
  return all;
}

}  // namespace catabs
