#include "solve/discovery.h"

#include <algorithm>
#include <map>

#include "abstraction/refiner.h"

namespace catabs {
namespace {

constexpr Seconds kFirstLimit{0.7};

/// One choice of families, transformed.
struct Trial {
  Trial(const Prover& prover, const Candidates& candidates, const Choice& choice)
      : abstraction(candidates.abstraction(choice)),
        is_own(candidates.adds_nothing(choice)),
        encoding(encode(prover, with_abstraction(prover.problem(), abstraction))) {
    for (const std::size_t family : choice) observed += ", " + candidates.pool().families[family].name;
  }

  static Encoding encode(const Prover& prover, const Problem& annotated) {
    prover.log().phase("transforming");
    return {annotated,
            prover.property(),
            Catalog(annotated),
            Variant::Without,
            {.merge_cases = true, .single_instance = true}};
  }

  Finding labelled(Finding finding) const {
    if (!observed.empty()) finding.method += " with" + observed.substr(1);
    if (finding.proof && !is_own && !abstraction.abstractions.empty()) finding.abstraction = abstraction;
    return finding;
  }

  Problem abstraction;
  bool is_own;
  Encoding encoding;
  std::string observed;
  Invariants invariants;
};

Choice named(const Pool& pool, std::initializer_list<std::string_view> names) {
  Choice choice;
  for (std::size_t family = 0; family < pool.families.size(); ++family) {
    if (std::ranges::count(names, pool.families[family].name) > 0) choice.insert(family);
  }
  return choice;
}

class Refinement {
 public:
  explicit Refinement(const Prover& prover) : prover_(prover), candidates_(prover.problem()) {}

  Finding run() {
    for (Choice choice;;) {
      const auto [entry, is_new] = trials_.try_emplace(choice, prover_, candidates_, choice);
      Trial& trial = entry->second;
      Progress progress =
          is_new ? prover_.infer(trial.encoding, Precision::Cases, trial.invariants) : Progress();
      if (!progress.decided()) progress = prover_.solve(trial.encoding, trial.invariants, {.limit = limit_});
      if (progress.decided()) return trial.labelled(std::move(progress.finding));
      const std::optional<Choice> next =
          progress.too_weak ? refined(choice, progress.spurious) : after_time_out(choice);
      if (!next) return {};
      choice = *next;
    }
  }

 private:
  std::optional<Choice> refined(const Choice& choice, const std::optional<AbstractTrace>& spurious) {
    prover_.log().phase("refining");
    too_weak_.push_back(choice);
    if (!refiner_) refiner_.emplace(prover_.problem(), candidates_);
    if (!spurious || !refiner_->add(*spurious)) {
      prover_.log().setback(
          "No abstraction that catabs generates tells apart the values in a spurious counterexample.");
      return {};
    }
    // A trace may be excluded with values for parameters that T_abs doesn't use; keeping the choice ensures
    // progress.
    Choice next = refiner_->choose(kept_);
    for (std::size_t family = 0; is_too_weak(next); ++family) {
      if (family == candidates_.pool().families.size()) return {};
      next.insert(family);
    }
    return next;
  }

  bool is_too_weak(const Choice& choice) const {
    return std::ranges::any_of(too_weak_,
                               [&](const Choice& weak) { return std::ranges::includes(weak, choice); });
  }

  /// A solver that doesn't end is often missing a way to say that all elements are bounded.
  std::optional<Choice> after_time_out(const Choice& choice) {
    if (++time_outs_ > kMostTimeOuts) return {};
    Choice next = choice;
    next.merge(named(candidates_.pool(), {"min", "max"}));
    if (next == choice || trials_.contains(next)) limit_ *= 2;
    if (next != choice) before_bounds_ = choice;
    return next != choice ? next : before_bounds_.value_or(choice);
  }

  /// The limits double, so this ends only a solver that gives up at once.
  static constexpr int kMostTimeOuts = 24;

  const Prover& prover_;
  Candidates candidates_;
  std::optional<Refiner> refiner_;
  std::map<Choice, Trial> trials_;
  std::vector<Choice> too_weak_;
  Choice kept_;
  std::optional<Choice> before_bounds_;
  Seconds limit_ = kFirstLimit;
  int time_outs_ = 0;
};

}  // namespace

Finding refine_abstraction(const Prover& prover) {
  prover.log().phase("generating catamorphisms");
  return Refinement(prover).run();
}

Finding try_usual_abstractions(const Prover& prover) {
  prover.log().phase("generating catamorphisms");
  const Candidates candidates(prover.problem());
  const Pool& pool = candidates.pool();
  std::set<Choice> tried;
  for (const Choice& choice : {Choice(), named(pool, {"count"}), named(pool, {"size"}),
                               named(pool, {"min", "max"}), named(pool, {"min", "max", "ascending"})}) {
    if (!tried.insert(choice).second) continue;
    Trial trial(prover, candidates, choice);
    Progress progress = prover.infer(trial.encoding, Precision::Cases, trial.invariants);
    if (progress.decided()) return trial.labelled(std::move(progress.finding));
  }
  return {};
}

}  // namespace catabs
