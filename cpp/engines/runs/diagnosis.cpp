#include "engines/runs/diagnosis.h"

#include <algorithm>

#include "chc/simplify.h"
#include "engines/runs/separation.h"
#include "support/interrupt.h"

namespace catabs::runs {
namespace {

/// The surcharge on a feature that is essential only by way of a lemma.
constexpr int kIndirect = 4;
constexpr std::array kBudgets{27, 39, 52, 68};
constexpr std::size_t kMostRemedies = 3;

}  // namespace

Diagnosis::Diagnosis(Step& step, const Conjecture& goal, const Conjectures& lemmas)
    : step_(step), circuit_(step.circuit()), goal_(goal) {
  for (const Site& site : step.premises()) surcharges_.emplace_back(site.features.size(), kUnrelated);
  circuit_.justify(step.constraint());
  for (const Literal& literal : goal.cube) justify(step.conclusion(), literal);
  grade(0);
  for (int round = 1; round <= 2; ++round) {
    follow(lemmas);
    grade(round * kIndirect);
  }
}

void Diagnosis::justify(const Site& site, const Literal& literal) {
  for (const auto& [feature, coefficient] : site.table->gauges()[literal.gauge].parts) {
    circuit_.justify(site.guards[feature]);
    if (circuit_.value(site.guards[feature]) == 1) circuit_.justify(site.values[feature]);
  }
}

/// Where all literals of a lemma but one hold by what is essential, that one has to fail.
void Diagnosis::follow(const Conjectures& lemmas) {
  for (const Site& site : step_.premises()) {
    const Observation known = essentials(site);
    for (const Conjecture* lemma : lemmas) {
      if (lemma->table != site.table) continue;
      const auto reading = [&](const Literal& literal) {
        return site.table->gauges()[literal.gauge].read(known);
      };
      const auto is_open = [&](const Literal& literal) { return !literal.admits(reading(literal)); };
      if (std::ranges::count_if(lemma->cube, is_open) != 1) continue;
      const Literal& last = *std::ranges::find_if(lemma->cube, is_open);
      const bool is_touched =
          lemma->cube.size() > 1 ||
          std::ranges::any_of(site.table->gauges()[last.gauge].parts, [&](const auto& part) {
            const Term& feature = site.table->vocabulary().features[part.first].value;
            return known[part.first] != kUndefined || (feature.is(Op::Apply) && feature.sort().is_bool());
          });
      if (is_touched && !reading(last)) justify(site, last);
    }
  }
}

void Diagnosis::grade(int surcharge) {
  circuit_.settle();
  for (std::size_t i = 0; i < surcharges_.size(); ++i) {
    const Observation known = essentials(step_.premises()[i]);
    for (std::size_t feature = 0; feature < known.size(); ++feature) {
      if (known[feature] != kUndefined)
        surcharges_[i][feature] = std::min(surcharges_[i][feature], surcharge);
    }
  }
}

Observation Diagnosis::essentials(const Site& site) const {
  Observation values(site.values.size(), kUndefined);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (circuit_.essential_value(site.guards[i]) == 1) values[i] = circuit_.essential_value(site.values[i]);
  }
  return values;
}

Observation Diagnosis::everything(const Site& site) {
  Observation values(site.values.size(), kUndefined);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (circuit_.value(site.guards[i]) == 1) values[i] = circuit_.value(site.values[i]);
  }
  return values;
}

std::vector<Conjecture> Diagnosis::remedies(bool are_cautious) {
  std::vector<Conjecture> found;
  std::vector<Terms> instances;
  for (const int budget : kBudgets) {
    std::set<std::tuple<const Table*, Observation, std::vector<int>>> seen;
    // Facts come last among the premises. Where a lemma would say the same as a fact, the fact serves better.
    for (std::size_t i = surcharges_.size(); i-- > 0;) {
      poll_interrupt();
      const Site& site = step_.premises()[i];
      const Observation point = budget < kLiteralCost + kUnrelated ? essentials(site) : everything(site);
      if (!seen.emplace(site.table, point, surcharges_[i]).second) continue;
      std::optional<Lesson> lesson = separate(*site.table, point, surcharges_[i], budget, are_cautious);
      if (!lesson) continue;
      Terms instance;
      for (const Literal& literal : lesson->cube)
        instance.push_back(simplify(site.table->formula(Cube{literal}, site.features)));
      const auto is_same = [&](const Conjecture& other) {
        return other.table == site.table && std::ranges::is_permutation(other.cube, lesson->cube);
      };
      const auto says_same = [&](const Terms& other) { return std::ranges::is_permutation(other, instance); };
      if (std::ranges::any_of(found, is_same) || std::ranges::any_of(instances, says_same)) continue;
      found.push_back({site.table, std::move(lesson->cube), lesson->cost});
      instances.push_back(std::move(instance));
    }
    // A lemma that is cheap for its doubts may be beaten by a longer one.
    if (std::ranges::any_of(found,
                            [&](const Conjecture& each) { return each.cost <= budget + kLiteralCost; }))
      break;
  }
  std::ranges::stable_sort(found, {}, &Conjecture::cost);
  std::erase_if(found, [least = found.empty() ? 0 : found[0].cost](const Conjecture& each) {
    return each.cost > least + kLiteralCost;
  });
  found.resize(std::min(found.size(), kMostRemedies));
  return found;
}

void Diagnosis::give_up_goal() {
  if (goal_.table == nullptr) return;
  std::vector<bool> essential;
  for (const Value value : essentials(step_.conclusion())) essential.push_back(value != kUndefined);
  Observation outcome = everything(step_.conclusion());
  // A premise that played no part may yet be what the lemma lacks.
  for (std::size_t i = 0; i < outcome.size(); ++i) {
    if (!essential[i] && goal_.table->vocabulary().features[i].is_premise) outcome[i] = kUndefined;
  }
  goal_.table->give_up(goal_.cube, std::move(outcome), std::move(essential));
}

}  // namespace catabs::runs
