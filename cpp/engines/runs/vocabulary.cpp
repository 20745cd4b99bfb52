#include "engines/runs/vocabulary.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/simplify.h"

namespace catabs::runs {
namespace {

constexpr std::size_t kMostFeatures = 120;
constexpr std::size_t kMostConstructors = 32;
constexpr std::size_t kMostParameters = 3;
constexpr std::size_t kLongestPath = 3;
constexpr std::int64_t kLargestModulus = 7;

/// An argument, a parameter or the result of an observer, or a part of one.
struct Spot : Feature {
  std::vector<Sort> path;  ///< The sorts of the values that hold it.
  bool is_parameter = false;

  bool is_outside_containers() const { return std::ranges::none_of(path, is_recursive); }
};

class VocabularyBuilder {
 public:
  VocabularyBuilder(Terms arguments, bool is_of_facts, const Language& language, Units& units)
      : is_of_facts_(is_of_facts), language_(language), units_(units), made_{std::move(arguments)} {}

  Vocabulary run(const std::vector<std::size_t>& results) {
    for (std::size_t i = 0; i < made_.arguments.size(); ++i)
      add_spots({{made_.arguments[i], boolean(true), 0, std::ranges::count(results, i) > 0}},
                language_.opens_values && !is_of_facts_);
    for (const Observer& observer : language_.observers) add_parameters(observer);
    if (is_of_facts_) add_second_bound();
    for (const Term& parameter : made_.parameters) add_spots({{parameter, boolean(true)}, {}, true}, false);
    const std::vector<Spot> sources = spots_;
    for (const Observer& observer : language_.observers)
      observe(observer, with_successors(sources, observer), {});
    observe_elements(sources.size());
    std::ranges::stable_sort(spots_, {}, &Spot::cost);
    for (const Spot& spot : spots_) add_feature(spot);
    add_remainders();
    add_equalities();
    return std::move(made_);
  }

 private:
  void add_spots(const Spot& spot, bool may_open) {
    const Sort sort = spot.value.sort();
    spots_.push_back(spot);
    if (!sort.is_datatype() || spot.path.size() == kLongestPath || (spot.is_parameter && is_recursive(sort)))
      return;
    for (std::size_t index = 0; index < std::min(sort.constructors().size(), kMostConstructors); ++index) {
      const std::vector<Field>& fields = sort.constructors()[index].fields;
      for (std::size_t i = 0; i < fields.size(); ++i) {
        Spot inner = spot;
        inner.path.push_back(sort);
        const bool recurs = std::ranges::count(inner.path, fields[i].sort) > 0;
        if (recurs && !may_open) continue;
        if (recurs && std::ranges::count(made_.opened, spot.value) == 0) made_.opened.push_back(spot.value);
        inner.value = select_field(spot.value, index, i);
        inner.guard = simplify(conjunction({spot.guard, is_constructor(spot.value, index)}));
        inner.cost += !is_recursive(sort) ? 0 : fields[i].sort.is_int() ? 2 : 1;
        add_spots(inner, may_open && !recurs);
      }
    }
  }

  void add_parameters(const Observer& observer) {
    const auto is_subject = [&](const Spot& spot) {
      return spot.value.sort() == observer.inputs[*observer.subject].sort();
    };
    if (observer.subject && std::ranges::none_of(spots_, is_subject)) return;
    Terms unused = made_.parameters;
    for (std::size_t i = 0; i < observer.inputs.size(); ++i) {
      if (i == observer.subject) continue;
      const auto fit = std::ranges::find_if(
          unused, [&](const Term& parameter) { return units_.agree(parameter, observer.inputs[i]); });
      if (fit != unused.end()) {
        unused.erase(fit);
      } else {
        add_parameter(observer.inputs[i]);
      }
    }
  }

  void add_parameter(const Term& model) {
    if (made_.parameters.size() == kMostParameters) return;
    const Term parameter = fresh_variable("Any", model.sort());
    units_.join(model, parameter);
    made_.parameters.push_back(parameter);
  }

  /// What is below one bound is below any greater one.
  void add_second_bound() {
    const auto is_ordered = [&](const Term& part) {
      return part.sort().is_int() && units_.of(part)->is_ordered;
    };
    const auto bound = std::ranges::find_if(made_.parameters, [&](const Term& parameter) {
      const Sort sort = parameter.sort();
      return is_ordered(parameter) || (sort.is_datatype() && !is_unbounded(sort));
    });
    if (bound != made_.parameters.end()) add_parameter(Term(*bound));
  }

  static std::vector<Spot> with_successors(std::vector<Spot> sources, const Observer& observer) {
    for (std::size_t i = 0, end = sources.size(); i < end && observer.counts_along; ++i) {
      if (!sources[i].is_parameter || !sources[i].value.sort().is_int()) continue;
      Spot next = sources[i];
      next.value = make(Op::Add, {next.value, integer(1)});
      next.cost += 1;
      sources.push_back(std::move(next));
    }
    return sources;
  }

  /// Observes what the spots from `first_result` on have found in a container.
  void observe_elements(std::size_t first_result) {
    std::vector<Spot> sources;
    for (std::size_t i = 0; i < spots_.size(); ++i) {
      if (is_unbounded(spots_[i].value.sort()) == (i >= first_result)) sources.push_back(spots_[i]);
    }
    std::erase_if(sources, [](const Spot& spot) {
      return !is_unbounded(spot.value.sort()) && !spot.value.is_variable();
    });
    for (const Observer& observer : language_.observers) {
      if (observer.subject && is_unbounded(observer.inputs[*observer.subject].sort()))
        observe(observer, sources, {});
    }
  }

  /// Applies the observer in every way that starts with the chosen inputs.
  void observe(const Observer& observer, const std::vector<Spot>& sources, std::vector<const Spot*> chosen) {
    const std::size_t next = chosen.size();
    if (next == observer.inputs.size()) return add_observation(observer, chosen);
    for (const Spot& source : sources) {
      const bool fits = next == observer.subject ? !source.is_parameter : source.is_outside_containers();
      if (!fits || !units_.agree(source.value, observer.inputs[next]) ||
          std::ranges::count(chosen, &source) > 0)
        continue;
      chosen.push_back(&source);
      if (spots_.size() < 4 * kMostFeatures) observe(observer, sources, chosen);
      chosen.pop_back();
    }
  }

  void add_observation(const Observer& observer, const std::vector<const Spot*>& inputs) {
    Substitution values;
    Terms guards;
    int cost = observer.cost;
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      values.emplace(observer.inputs[i], inputs[i]->value);
      guards.push_back(inputs[i]->guard);
      // What holds for all parameters says more than what holds for an argument.
      cost += inputs[i]->cost + (i == observer.subject || inputs[i]->is_parameter ? 0 : 1);
    }
    guards.push_back(substitute(observer.guard, values));
    Feature feature{substitute(observer.value, values), simplify(conjunction(guards)), cost};
    feature.is_of_result = std::ranges::any_of(inputs, &Spot::is_of_result);
    feature.is_premise = observer.cost == 0 && inputs.size() == 1 && observer.subject &&
                         !feature.is_of_result && inputs[0]->is_outside_containers() &&
                         feature.value.sort().is_bool() && !calls_in({feature.value}).empty();
    add_spots({feature}, false);
  }

  void add_feature(const Feature& feature) {
    const Sort sort = feature.value.sort();
    const std::size_t choices = sort.is_datatype() ? sort.constructors().size() : 0;
    const bool tells = sort.is_int() || sort.is_bool() || (choices > 1 && choices <= kMostConstructors);
    if (tells && made_.features.size() < kMostFeatures && seen_.insert(feature.value).second)
      made_.features.push_back(feature);
  }

  /// By the small moduli that the program itself uses on such numbers.
  void add_remainders() {
    for (const Spot& spot : spots_) {
      if (!spot.value.sort().is_int()) continue;
      for (const std::int64_t modulus : std::set(units_.of(spot.value)->moduli)) {
        if (modulus < 2 || modulus > kLargestModulus) continue;
        for (std::int64_t rest = modulus == 2 ? 1 : 0; rest < modulus; ++rest) {
          add_feature({equal(make(Op::Mod, {spot.value, integer(modulus)}), integer(rest)), spot.guard,
                       spot.cost, spot.is_of_result});
        }
      }
    }
  }

  void add_equalities() {
    for (std::size_t i = 0; i < spots_.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const Spot& left = spots_[j];
        const Spot& right = spots_[i];
        const Sort sort = left.value.sort();
        if (sort != right.value.sort() || sort.is_int() || sort.is_bool()) continue;
        if (is_unbounded(sort) && (!left.is_outside_containers() || !right.is_outside_containers())) continue;
        add_feature({equal(left.value, right.value), simplify(conjunction({left.guard, right.guard})),
                     left.cost + right.cost, left.is_of_result || right.is_of_result});
      }
    }
  }

  bool is_of_facts_;
  const Language& language_;
  Units& units_;
  Vocabulary made_;
  std::vector<Spot> spots_;
  TermSet seen_;
};

}  // namespace

Terms Vocabulary::variables() const {
  Terms all = arguments;
  all.insert(all.end(), parameters.begin(), parameters.end());
  return all;
}

Vocabulary vocabulary_of(const Predicate& predicate, const std::vector<std::size_t>& results,
                         const Language& language, Units& units) {
  const Atom general = fresh_atom(predicate);
  units.add(general);
  return VocabularyBuilder(general.args, false, language, units).run(results);
}

Vocabulary vocabulary_of(Sort datatype, const Language& language, Units& units) {
  return VocabularyBuilder({fresh_variable("T", datatype)}, true, language, units).run({});
}

}  // namespace catabs::runs
