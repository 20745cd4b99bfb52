#include "engines/runs/gauges.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/linear.h"
#include "engines/invariants/affine_hull.h"
#include "support/interrupt.h"

namespace catabs::runs {
namespace {

constexpr std::size_t kMostGauges = 2'000;
constexpr std::size_t kMostBounds = 4;
constexpr std::size_t kMostConditions = 80;
constexpr std::size_t kMostFitted = 40;
/// Beyond one for each unknown, a fitted equation rests on so many points.
constexpr std::size_t kSparePoints = 60;
constexpr int kLargestCoefficient = 4;

using Parts = std::vector<std::pair<std::size_t, Value>>;

using Region = std::vector<const Observation*>;

class GaugeChooser {
 public:
  GaugeChooser(const std::vector<Feature>& features, const std::vector<Observation>& samples, Units& units)
      : features_(features), samples_(samples) {
    for (std::size_t index = 0; index < features.size(); ++index) {
      const Sort sort = features[index].value.sort();
      if (!sort.is_int()) {
        gauges_.push_back(
            {{{index, 1}}, {}, sort.is_bool() ? 2 : sort.constructors().size(), features[index].cost});
        continue;
      }
      const Units::Unit* unit = units.of(features[index].value);
      auto group = std::ranges::find(groups_, unit, &Group::unit);
      if (group == groups_.end()) group = groups_.insert(group, {unit});
      group->members.push_back(index);
    }
  }

  std::vector<Gauge> run(bool has_sums) {
    for (const Group& group : groups_) add_bounds_and_differences(group);
    const std::vector<Region> regions = conditions();
    for (const Group& group : groups_) {
      if (!group.unit->is_computed || group.members.size() < 2) continue;
      for (const auto& region : regions) fit(group, region);
      if (has_sums) add_sums(group);
    }
    return std::move(gauges_);
  }

 private:
  struct Group {
    const Units::Unit* unit;
    std::vector<std::size_t> members;
  };

  void add(Parts parts, std::vector<Value> marks, int cost) {
    std::ranges::sort(parts);
    if (parts[0].second < 0) {
      for (auto& part : parts) part.second = -part.second;
      for (Value& mark : marks) mark = 1 - mark;
      std::ranges::reverse(marks);
    }
    if (gauges_.size() >= kMostGauges || !seen_.insert(parts).second) return;
    for (const auto& [feature, coefficient] : parts) cost += features_[feature].cost;
    const std::size_t levels = marks.size() + 1;
    gauges_.push_back({std::move(parts), std::move(marks), levels, cost});
  }

  void add_bounds_and_differences(const Group& group) {
    const Units::Unit& unit = *group.unit;
    std::set<Value> marks;
    if (unit.is_computed) marks = {0, 1, 2};
    std::size_t taken = 0;
    for (const Value bound : unit.bounds) {
      if (taken++ < kMostBounds) marks.insert({bound, bound + 1});
    }
    for (const std::size_t left : group.members) {
      if (!marks.empty()) add({{left, 1}}, {marks.begin(), marks.end()}, 1);
      for (const std::size_t right : group.members) {
        if (left < right)
          add({{left, 1}, {right, -1}},
              unit.is_computed ? std::vector<Value>{-2, -1, 0, 1, 2, 3} : std::vector<Value>{0, 1}, 0);
        for (const Value factor : unit.factors) {
          if (left != right && factor > 1 && factor <= kLargestCoefficient)
            add({{left, 1}, {right, -factor}}, {-2, -1, 0, 1, 2, 3}, 2);
        }
      }
    }
  }

  void add_sums(const Group& group) {
    for (const std::size_t whole : group.members) {
      for (const std::size_t first : group.members) {
        for (const std::size_t second : group.members) {
          if (first < second && whole != first && whole != second)
            add({{whole, 1}, {first, -1}, {second, -1}}, {-1, 0, 1, 2}, 3);
        }
      }
    }
  }

  /// All samples and those that meet all premises, and of both those with each answer to a question.
  std::vector<Region> conditions() const {
    std::vector<Region> regions(2);
    for (const Observation& sample : samples_) {
      regions[0].push_back(&sample);
      bool passes = true;
      for (std::size_t i = 0; i < sample.size(); ++i)
        passes = passes && (sample[i] != 0 || !features_[i].is_premise);
      if (passes) regions[1].push_back(&sample);
    }
    if (regions[1].size() == samples_.size()) regions.pop_back();
    const std::size_t bases = regions.size();
    for (Gauge question : gauges_) {
      if (question.marks.size() > 2) {
        if (!std::ranges::all_of(question.parts,
                                 [&](const auto& part) { return features_[part.first].value.is_variable(); }))
          continue;
        question = {question.parts, {0, 1}, 3};
      }
      for (std::size_t base = 0; base < bases && regions.size() < kMostConditions; ++base) {
        const std::size_t first = regions.size();
        regions.resize(first + question.levels);
        for (const Observation* sample : regions[base]) {
          if (const auto level = question.read(*sample)) regions[first + *level].push_back(sample);
        }
      }
    }
    return regions;
  }

  void fit(const Group& group, const Region& region) {
    poll_interrupt();
    std::vector<std::size_t> members = group.members;
    std::erase_if(members, [&](std::size_t member) {
      return std::ranges::any_of(region,
                                 [&](const Observation* sample) { return (*sample)[member] == kUndefined; });
    });
    const std::size_t points = members.size() + kSparePoints;
    if (members.size() < 2 || region.size() < points) return;
    AffineHull hull;
    AffineHull::Point point(members.size());
    for (std::size_t i = 0; i < points; ++i) {
      for (std::size_t j = 0; j < members.size(); ++j)
        point[j] = (*region[i * region.size() / points])[members[j]];
      hull.add(point);
    }
    const Terms unknowns = fresh_variables("X", std::vector(members.size(), Sort::integer()));
    for (const Term& equation : hull.equations(unknowns)) {
      const LinearSum total = linearize_difference(equation[0], equation[1]);
      const auto is_large = [](const auto& part) { return abs(part.second) > kLargestCoefficient; };
      if (total.parts.size() < 2 || std::ranges::any_of(total.parts, is_large) || fitted_ == kMostFitted)
        continue;
      Parts parts;
      for (const auto& [unknown, coefficient] : total.parts)
        parts.emplace_back(members[std::ranges::find(unknowns, unknown) - unknowns.begin()],
                           mpz_class(coefficient).get_si());
      const Value constant = -mpz_class(total.constant).get_si();
      const std::size_t before = gauges_.size();
      add(std::move(parts), {constant - 1, constant, constant + 1, constant + 2}, 0);
      if (gauges_.size() == before) continue;
      ++fitted_;
      // An equation that the samples suggest is no long shot, however many parts it has.
      gauges_.back().cost = std::min(gauges_.back().cost, 3);
    }
  }

  const std::vector<Feature>& features_;
  const std::vector<Observation>& samples_;
  std::vector<Group> groups_;
  std::vector<Gauge> gauges_;
  std::set<Parts> seen_;
  std::size_t fitted_ = 0;
};

}  // namespace

std::optional<std::size_t> Gauge::read(const Observation& observation) const {
  Value total = 0;
  for (const auto& [feature, coefficient] : parts) {
    if (observation[feature] == kUndefined) return {};
    total += coefficient * observation[feature];
  }
  if (marks.empty()) return total;
  std::size_t level = 0;
  while (level < marks.size() && marks[level] <= total) ++level;
  return level;
}

std::vector<Gauge> choose_gauges(const std::vector<Feature>& features,
                                 const std::vector<Observation>& samples, const Language& language,
                                 Units& units) {
  return GaugeChooser(features, samples, units).run(language.has_sums);
}

}  // namespace catabs::runs
