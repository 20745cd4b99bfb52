#include "engines/encodings/discovery.h"

#include <algorithm>
#include <map>

#include "engines/encodings/assuming.h"
#include "engines/refinement/refiner.h"

namespace catabs {
namespace {

/// With more arguments, invariants with cases are costly. Simpler ones and a glance of the solver come first.
constexpr std::size_t kFewArguments = 16;
constexpr smt::Effort kGlance = 300'000;
constexpr smt::Effort kFirstLimit = 1'500'000;
/// When this many choices are put off, they are tried again for longer.
constexpr std::size_t kMostPutOff = 4;
/// The limits double, so this ends only a solver that gives up at once.
constexpr int kMostRounds = 9;

/// One choice of families, transformed.
struct Trial {
  Trial(Context& context, const Candidates& candidates, const Choice& choice)
      : abstraction(candidates.abstraction(choice)),
        is_own(candidates.adds_nothing(choice)),
        encoding(encode(context, with_abstraction(context.problem(), abstraction))) {
    assume_known_lemmas(context, encoding);
    for (const std::size_t family : choice) observed += ", " + candidates.pool().families[family].name;
  }

  static Encoding encode(Context& context, const Problem& annotated) {
    context.phase("transforming");
    context.count("abstractions");
    return {annotated,
            context.property(),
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
  std::optional<Precision> precision;  ///< Of the invariants.
  bool is_new = true;
};

class Refinement {
 public:
  Refinement(Context& context, bool with_invariants)
      : context_(context), with_invariants_(with_invariants), candidates_(context.analysis()) {}

  Finding run() {
    for (std::optional<Choice> choice = Choice(); choice;) {
      Trial& trial = trials_.try_emplace(*choice, context_, candidates_, *choice).first->second;
      Progress progress = pursue(trial);
      if (progress.decided()) return trial.labelled(std::move(progress.finding));
      // Later choices only add to what the first observes, which is what the user can read.
      if (choice->empty()) publish_invariants(context_, trial.encoding, trial.invariants);
      context_.phase("refining");
      if (!refiner_) refiner_.emplace(context_.problem(), candidates_);
      if (!progress.too_weak) {
        put_off_.insert(*choice);
      } else if (progress.spurious && !refiner_->add(*progress.spurious)) {
        break;
      } else {
        too_weak_.push_back(*choice);
      }
      choice = next();
    }
    if (put_off_.empty() && rounds_ < kMostRounds)
      context_.setback("Each abstraction that catabs can generate is too weak to prove it.");
    return {};
  }

 private:
  Progress pursue(Trial& trial) const {
    if (!with_invariants_) return solve(context_, trial.encoding, {}, {.effort = limit_});
    Progress progress;
    const auto is_open = [&] { return !progress.decided() && !progress.too_weak; };
    const auto infer = [&](Precision precision) {
      if (!is_open() || trial.precision >= precision) return;
      progress = within(time_guard(3 * limit_), [&] {
        Progress made = catabs::infer(context_, trial.encoding, precision, trial.invariants, 3 * limit_);
        if (!made.is_cut_short) trial.precision = precision;
        return made;
      });
    };
    const auto run_solver = [&](smt::Effort effort) {
      if (is_open()) progress = solve(context_, trial.encoding, trial.invariants, {.effort = effort});
    };
    if (std::exchange(trial.is_new, false)) {
      progress = refute_by_runs(context_, trial.encoding);
      const auto is_wide = [](const Predicate& predicate) { return predicate.arity() > kFewArguments; };
      if (std::ranges::any_of(trial.encoding.clauses().predicates, is_wide)) {
        infer(Precision::Linear);
        run_solver(kGlance);
      }
    }
    infer(Precision::Cases);
    infer(Precision::Linear);  // If those took too long.
    run_solver(limit_);
    return progress;
  }

  std::optional<Choice> next() {
    // A trace may be excluded by values of parameters that T_abs doesn't use, so weak choices are remembered.
    const auto is_allowed = [&](const Choice& choice) {
      const auto covers = [&](const Choice& weak) { return std::ranges::includes(weak, choice); };
      return !put_off_.contains(choice) && std::ranges::none_of(too_weak_, covers);
    };
    for (; rounds_ < kMostRounds; ++rounds_, limit_ *= 2, put_off_.clear()) {
      if (put_off_.size() >= kMostPutOff) continue;
      std::optional<Choice> choice =
          refiner_->choose(put_off_.size() % 2 == 1 ? bounds() : Choice(), is_allowed);
      if (choice || put_off_.empty()) return choice;
    }
    return {};
  }

  /// A solver that doesn't end often lacks a way to say that all elements are below or above another.
  Choice bounds() const {
    const std::vector<Family>& families = candidates_.pool().families;
    const auto found = std::ranges::find(families, kBounds, &Family::name);
    return found == families.end() ? Choice() : Choice{static_cast<std::size_t>(found - families.begin())};
  }

  Context& context_;
  bool with_invariants_;
  Candidates candidates_;
  std::optional<Refiner> refiner_;
  std::map<Choice, Trial> trials_;
  std::vector<Choice> too_weak_;
  std::set<Choice> put_off_;
  smt::Effort limit_ = kFirstLimit;
  int rounds_ = 0;
};

Finding refine(Context& context, bool with_invariants) {
  context.phase("generating catamorphisms");
  return Refinement(context, with_invariants).run();
}

}  // namespace

Finding refine_with_invariants(Context& context) { return refine(context, true); }
Finding refine_without_invariants(Context& context) { return refine(context, false); }

}  // namespace catabs
