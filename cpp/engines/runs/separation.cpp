// A lemma excludes the point if its literals all hold there, and is true of the samples if each sample fails
// one of them. That is a hitting set. The search branches on the literals that a sample near the point fails,
// which are few.
#include "engines/runs/separation.h"

#include <algorithm>
#include <span>

namespace catabs::runs {
namespace {

constexpr std::size_t kMostBranchings = 1'500;
constexpr std::size_t kMostOptions = 400;
constexpr std::size_t kDistances = 4;
/// Without one of its literals, a cube must hold of so many samples. Else chance alone may have made it
/// empty.
constexpr std::size_t kLeastSupport = 8;
constexpr int kEqualityCost = 2;
/// Of a literal that no sample calls for, only an earlier failure.
constexpr int kEvasionCost = 10;

constexpr std::uint32_t levels_below(std::size_t end) {
  return static_cast<std::uint32_t>((std::uint64_t{1} << end) - 1);
}

class Separator {
 public:
  Separator(Table& table, const Observation& point, int budget)
      : table_(table), point_(point), budget_(budget) {}

  std::optional<Lesson> run(const std::vector<int>& surcharges, bool is_cautious) {
    for (std::size_t gauge = 0; gauge < table_.gauges().size(); ++gauge) add_options(gauge, surcharges);
    std::ranges::stable_sort(options_, {}, &Option::cost);
    options_.resize(std::min(options_.size(), kMostOptions));
    Rows same = table_.all();
    for (const Option& option : options_) same &= *option.rows;
    if (options_.empty() || !same.empty()) return {};
    near_.fill(table_.all());
    for (const Option& option : options_) {
      for (std::size_t distance = kDistances - 1; distance > 0; --distance)
        near_[distance].keep_if_in(*option.rows, near_[distance - 1]);
      near_[0] &= *option.rows;
    }
    Rows left = table_.all();
    for (Option& option : options_) {
      if (!is_cautious || !option.is_related || !is_premise(option.literal)) continue;
      option.is_barred = true;
      left &= *chosen_.emplace_back(&option)->rows;
    }
    premises_ = chosen_.size();
    extend(left, 0);
    return best_;
  }

 private:
  struct Option {
    Literal literal;
    const Rows* rows = nullptr;
    int cost = 0;
    bool is_related = false;
    bool is_barred = false;  ///< Chosen, or tried in an earlier branch.
  };

  const Feature& first_feature(const Literal& literal) const {
    return table_.vocabulary().features[table_.gauges()[literal.gauge].parts[0].first];
  }
  bool is_premise(const Literal& literal) const {
    return first_feature(literal).is_premise && literal.admits(1);
  }

  void add_options(std::size_t index, const std::vector<int>& surcharges) {
    const Gauge& gauge = table_.gauges()[index];
    int most = 0;
    int least = kUnrelated;
    for (const auto& [feature, coefficient] : gauge.parts) {
      most = std::max(most, surcharges[feature]);
      least = std::min(least, surcharges[feature]);
    }
    const int cost = kLiteralCost + gauge.cost + most;
    const std::optional<std::size_t> level = cost <= budget_ ? gauge.read(point_) : std::nullopt;
    if (!level) return;
    const auto add = [&](std::uint32_t levels, int extra) {
      options_.push_back(
          {{index, levels}, &table_.rows_of({index, levels}), cost + extra, least < kUnrelated});
    };
    const bool is_inner = !gauge.marks.empty() && *level > 0 && *level + 1 < gauge.levels;
    add(1U << *level, is_inner ? kEqualityCost : 0);
    if (!is_inner) return;
    add(levels_below(*level + 1), 0);
    add(levels_below(gauge.levels) & ~levels_below(*level), 0);
  }

  Cube chosen_cube() const {
    Cube cube;
    for (const Option* option : chosen_) cube.push_back(option->literal);
    return cube;
  }

  /// `left` are the samples that satisfy all chosen literals.
  void extend(const Rows& left, int cost) {
    std::size_t row = Rows::kCapacity;
    for (std::size_t distance = 1; distance < kDistances && row == Rows::kCapacity; ++distance)
      row = left.first_shared(near_[distance]);
    if (row == Rows::kCapacity) row = left.first_shared(left);
    const Observation* objection = row == Rows::kCapacity ? table_.objection_to(chosen_cube()) : nullptr;
    if (row == Rows::kCapacity && objection == nullptr) return consider(cost);
    if (objection != nullptr) cost += kEvasionCost;
    if (++branchings_ > kMostBranchings) return;
    std::vector<Option*> tried;
    for (Option& option : options_) {
      if (cost + option.cost > budget_) break;
      const Literal& literal = option.literal;
      if (option.is_barred ||
          (objection != nullptr ? literal.admits(table_.gauges()[literal.gauge].read(*objection))
                                : option.rows->contains(row)))
        continue;
      const bool is_last = cost + option.cost + kLiteralCost > budget_;
      const auto shares_gauge = [&](const Option* other) { return other->literal.gauge == literal.gauge; };
      if ((is_last && left.meets(*option.rows)) || std::ranges::any_of(chosen_, shares_gauge)) continue;
      option.is_barred = true;
      tried.push_back(chosen_.emplace_back(&option));
      Rows fewer = left;
      extend(fewer &= *option.rows, cost + option.cost);
      chosen_.pop_back();
    }
    for (Option* option : tried) option->is_barred = false;
  }

  Rows rows_without(const Cube& cube, std::size_t omitted) {
    Rows rows = table_.all();
    for (std::size_t i = 0; i < cube.size(); ++i) {
      if (i != omitted) rows &= table_.rows_of(cube[i]);
    }
    return rows;
  }

  /// Lets one literal admit all the levels that it can, which makes the lemma stronger.
  void widen(Cube& cube, std::size_t position) {
    Literal& literal = cube[position];
    const Gauge& gauge = table_.gauges()[literal.gauge];
    const Rows others = rows_without(cube, position);
    const auto admit = [&](std::uint32_t more) {
      const std::uint32_t before = std::exchange(literal.levels, literal.levels | more);
      if (others.meets(table_.rows_of(literal)) || table_.objection_to(cube) != nullptr)
        literal.levels = before;
      return literal.levels != before;
    };
    if (gauge.marks.empty()) {
      for (std::size_t level = 0; level < gauge.levels; ++level) admit(1U << level);
      return;
    }
    const std::uint32_t all = levels_below(gauge.levels);
    while (admit((literal.levels << 1U) & all)) continue;
    while (admit(literal.levels >> 1U)) continue;
    // From "more than" to "other than".
    if (literal.admits(0) == literal.admits(gauge.levels - 1)) return;
    const std::uint32_t border = ((literal.levels << 1U) | (literal.levels >> 1U)) & all & ~literal.levels;
    admit(all & ~border);
  }

  /// True lemmas seldom say "at most two more", or "neither one nor two more".
  int oddity(const Literal& literal) const {
    const Gauge& gauge = table_.gauges()[literal.gauge];
    if (gauge.marks.empty()) return 0;
    const std::uint32_t borders =
        (literal.levels ^ (literal.levels >> 1U)) & levels_below(gauge.marks.size());
    int cost = std::popcount(borders) == 2 && (borders & (borders >> 1U)) == 0 ? 2 * kEqualityCost : 0;
    for (int mark = 0; mark < std::ssize(gauge.marks) && gauge.parts.size() > 1; ++mark) {
      const int off_centre = std::abs(2 * mark + 1 - static_cast<int>(gauge.marks.size())) / 2;
      if (((borders >> mark) & 1U) != 0) cost += off_centre * off_centre;
    }
    return cost;
  }

  /// The premises first, and last the conclusion, which is best about a result.
  void arrange(Cube& cube) {
    std::ranges::stable_sort(cube, {}, [&](const Literal& literal) {
      const auto is_of_result = [&](const auto& part) {
        return table_.vocabulary().features[part.first].is_of_result;
      };
      const Term& first = first_feature(literal).value;
      return std::tuple(
          !is_premise(literal), std::ranges::any_of(table_.gauges()[literal.gauge].parts, is_of_result),
          first.sort().is_bool() && literal.admits(0), Rows::kCapacity - table_.rows_of(literal).size());
    });
  }

  void consider(int cost) {
    if (chosen_.empty()) return;
    // A test that always has the same outcome may be the only thing to say of a predicate.
    const Term& last = first_feature(chosen_.back()->literal).value;
    const bool is_constant_test =
        chosen_.size() <= premises_ + 1 && last.is(Op::Apply) && last.sort().is_bool();
    if (!is_constant_test && std::ranges::none_of(std::span(chosen_).subspan(premises_), &Option::is_related))
      return;
    Cube cube = chosen_cube();
    arrange(cube);
    std::size_t support = 0;
    int doubt = 0;
    for (std::size_t i = 0; i < cube.size(); ++i) {
      if (premises_ == 0 || !is_premise(cube[i])) widen(cube, i);
      doubt += oddity(cube[i]);
    }
    for (std::size_t i = 0; i < cube.size(); ++i) support = std::max(support, rows_without(cube, i).size());
    if (support < std::min(kLeastSupport, table_.all().size())) return;
    doubt += 2 * static_cast<int>(std::bit_width(table_.all().size()) - std::bit_width(support));
    budget_ = std::min(budget_, cost + doubt);
    if (!best_ || cost + doubt < best_->cost) best_ = {std::move(cube), cost + doubt};
  }

  Table& table_;
  const Observation& point_;
  int budget_;
  std::vector<Option> options_;
  std::array<Rows, kDistances> near_;  ///< The samples that fail no more than so many options.
  std::vector<Option*> chosen_;
  std::size_t premises_ = 0;  ///< So many of the chosen were there from the start.
  std::size_t branchings_ = 0;
  std::optional<Lesson> best_;
};

}  // namespace

std::optional<Lesson> separate(Table& table, const Observation& point, const std::vector<int>& surcharges,
                               int budget, bool is_cautious) {
  return Separator(table, point, budget).run(surcharges, is_cautious);
}

}  // namespace catabs::runs
