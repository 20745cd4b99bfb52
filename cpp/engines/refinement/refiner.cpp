#include "engines/refinement/refiner.h"

#include <algorithm>

#include "chc/build.h"
#include "engines/refinement/cata_factory.h"
#include "engines/refinement/parameters.h"

namespace catabs {
namespace {

constexpr std::size_t kFamiliesTriedInPairs = 14;

Choice everything(const Pool& pool) {
  Choice all;
  while (all.size() < pool.families.size()) all.insert(all.size());
  return all;
}

/// Evaluates measures as far as constructors go.
class Unfolder {
 public:
  explicit Unfolder(const Catalog& catalog) : catalog_(catalog) {}

  Term operator()(const Measure& measure, const Terms& parameters, const Term& subject) {
    Terms args(parameters.begin(), parameters.begin() + std::ssize(measure.parameters));
    args.push_back(subject);
    return rewriter_(call(measure.function, args));
  }

  /// The applications that are left, on variables.
  const Terms& folded() const { return folded_; }
  const Predicate& origin(const Term& application) const {
    return catalog_.measure(application.symbol()).origin.predicate;
  }

 private:
  Term step(const Term& term) {
    if (!term.is(Op::Apply)) return term;
    const Term& subject = term.args().back();
    if (!subject.is(Op::Construct)) return folded_.emplace_back(term);
    return rewriter_(
        catalog_.measure(term.symbol()).value_at(term.args(), subject.constructor(), subject.args()));
  }

  const Catalog& catalog_;
  Terms folded_;
  Rewriter rewriter_{[this](const Term& term) { return step(term); }};
};

bool has_member(const Family& family, const Predicate& cata) {
  return std::ranges::count(family.members, cata, &Catamorphism::predicate) > 0;
}

/// The values that bind_parameters would give to a parameter.
Terms parameter_values(const AbstractTrace& trace, const Pool& pool, const Catalog& catalog,
                       Unfolder& unfold) {
  Terms values = variables_of(trace.query_parameters);
  std::erase_if(values, [](const Term& value) { return !value.sort().is_int(); });
  for (const Term& element : mentioned_elements(trace.query_atoms)) {
    if (element.sort().is_int() && std::ranges::count(values, element) == 0) values.push_back(element);
    for (const Catamorphism& cata : pool.exact.members) {
      const bool is_its_value = cata.predicate.sorts() == std::vector{element.sort(), Sort::integer()};
      if (!is_its_value) continue;
      for (const Measure& measure : catalog.measures(cata.predicate))
        values.push_back(unfold(measure, {}, element));
    }
  }
  return values;
}

}  // namespace

Refiner::Refiner(const Problem& problem, const Candidates& candidates)
    : pool_(candidates.pool()),
      catalog_(with_abstraction(problem, candidates.abstraction(everything(pool_)))),
      switches_(fresh_variables("Chosen", std::vector(pool_.families.size(), Sort::boolean()))) {}

Term Refiner::is_observed(const Predicate& cata) const {
  Terms chosen;
  for (std::size_t family = 0; family < switches_.size(); ++family) {
    if (has_member(pool_.families[family], cata)) chosen.push_back(switches_[family]);
  }
  return chosen.empty() ? boolean(true) : disjunction(chosen);
}

bool Refiner::add(const AbstractTrace& trace) {
  std::vector<const Catamorphism*> catas;
  for (const Catamorphism& cata : pool_.definitions.catamorphisms) {
    if (catalog_.find(cata.predicate) != nullptr) catas.push_back(&cata);
  }
  Unfolder unfold(catalog_);
  const Terms values = parameter_values(trace, pool_, catalog_, unfold);
  smt::Solver& solver = traces_.emplace_back(smt::kBrief * 4);
  solver.add(conjunction(trace.constraints));
  for (const auto& [caller, callee, result_of] : trace.links) {
    if (!caller.sort().is_datatype()) solver.add(implies(is_observed(result_of), equal(caller, callee)));
    for (const Catamorphism* cata : catas) {
      if (cata->subject_sort() != caller.sort()) continue;
      const std::vector<Sort> parameters = cata->parameter_sorts();
      if (!parameters.empty() && parameters != std::vector{Sort::integer()}) continue;
      Terms agreement;
      for (const Measure& measure : catalog_.measures(cata->predicate)) {
        for (const Term& value : parameters.empty() ? Terms{Term()} : values) {
          agreement.push_back(equal(unfold(measure, {value}, caller), unfold(measure, {value}, callee)));
        }
      }
      solver.add(implies(is_observed(cata->predicate), conjunction(agreement)));
    }
  }
  for (const Term& application : unfold.folded()) {
    const bool is_nonnegative = std::ranges::any_of(pool_.families, [&](const Family& family) {
      return family.is_nonnegative && has_member(family, unfold.origin(application));
    });
    if (is_nonnegative && application.sort().is_int()) solver.add(make(Op::Ge, {application, integer(0)}));
  }
  if (excludes(solver, everything(pool_))) return true;
  traces_.pop_back();
  return false;
}

bool Refiner::excludes(smt::Solver& solver, const Choice& choice) {
  Terms assumptions;
  for (std::size_t family = 0; family < switches_.size(); ++family) {
    assumptions.push_back(choice.contains(family) ? switches_[family] : negation(switches_[family]));
  }
  return solver.check(assumptions) == smt::Answer::Unsat;
}

std::optional<Choice> Refiner::choose(const Choice& kept,
                                      const std::function<bool(const Choice&)>& is_allowed) {
  const auto suffices = [&](const Choice& choice) {
    return is_allowed(choice) && std::all_of(traces_.rbegin(), traces_.rend(),
                                             [&](smt::Solver& trace) { return excludes(trace, choice); });
  };
  const auto with = [](Choice choice, std::size_t family) {
    choice.insert(family);
    return choice;
  };
  if (suffices(kept)) return kept;
  for (std::size_t family = 0; family < switches_.size(); ++family) {
    if (suffices(with(kept, family))) return with(kept, family);
  }
  for (std::size_t second = 0; second < std::min(switches_.size(), kFamiliesTriedInPairs); ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      if (suffices(with(with(kept, first), second))) return with(with(kept, first), second);
    }
  }
  Choice choice = kept;
  for (std::size_t family = 0; !suffices(choice); ++family) {
    if (family == switches_.size()) return {};
    choice.insert(family);
  }
  for (const std::size_t family : std::vector(choice.rbegin(), choice.rend())) {
    Choice smaller = choice;
    smaller.erase(family);
    if (!kept.contains(family) && suffices(smaller)) choice = smaller;
  }
  return choice;
}

}  // namespace catabs
