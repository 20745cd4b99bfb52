#include "engines/runs/table.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/linear.h"
#include "support/interrupt.h"

namespace catabs::runs {
namespace {

/// That `total` is from `low` to `high`, each of which may be absent.
Term in_range(LinearSum total, std::optional<Value> low, std::optional<Value> high) {
  const auto compared = [&](Op relation, Value bound) {
    total.constant = -bound;
    return to_comparison(relation, total, Sort::integer());
  };
  if (low && low == high) return compared(Op::Eq, *low);
  return conjunction(
      {low ? compared(Op::Ge, *low) : boolean(true), high ? compared(Op::Le, *high) : boolean(true)});
}

}  // namespace

Table::Table(Vocabulary vocabulary, std::vector<Gauge> gauges, const std::vector<Observation>& samples)
    : vocabulary_(std::move(vocabulary)), gauges_(std::move(gauges)), unions_(gauges_.size()) {
  for (std::size_t row = 0; row < samples.size(); ++row) all_.insert(row);
  for (const Gauge& gauge : gauges_) {
    poll_interrupt();
    std::vector<Rows>& levels = by_level_.emplace_back(gauge.levels);
    for (std::size_t row = 0; row < samples.size(); ++row) {
      if (const auto level = gauge.read(samples[row])) levels[*level].insert(row);
    }
  }
}

const Rows& Table::rows_of(const Literal& literal) {
  const auto [place, is_new] = unions_[literal.gauge].try_emplace(literal.levels);
  for (std::size_t level = 0; is_new && level < gauges_[literal.gauge].levels; ++level) {
    if (literal.admits(level)) place->second |= by_level_[literal.gauge][level];
  }
  return place->second;
}

Term Table::formula(const Cube& cube, const std::vector<Feature>& features) const {
  Terms parts;
  for (const Literal& literal : cube) {
    for (const auto& [feature, coefficient] : gauges_[literal.gauge].parts) {
      const Term& guard = features[feature].guard;
      if (guard.is(Op::False)) return boolean(true);
      if (std::ranges::count(parts, guard) == 0) parts.push_back(guard);
    }
  }
  for (const Literal& literal : cube) parts.push_back(formula(literal, features));
  if (parts.empty()) return boolean(false);
  const Term conclusion = negation(parts.back());
  parts.pop_back();
  return conjunction(parts).is(Op::True) ? conclusion : implies(conjunction(parts), conclusion);
}

Term Table::formula(const Literal& literal, const std::vector<Feature>& features) const {
  const Gauge& gauge = gauges_[literal.gauge];
  const Term& first = features[gauge.parts[0].first].value;
  if (static_cast<std::size_t>(std::popcount(literal.levels)) == gauge.levels) return boolean(true);
  if (first.sort().is_bool()) return literal.admits(1) ? first : negation(first);
  if (gauge.marks.empty()) {
    Terms cases;
    for (std::size_t level = 0; level < gauge.levels; ++level) {
      if (literal.admits(level)) cases.push_back(is_constructor(first, level));
    }
    return disjunction(cases);
  }
  // The levels are in a row, or those that are left out are.
  const bool has_gap = literal.admits(0) && literal.admits(gauge.levels - 1);
  std::size_t low = 0;
  while (literal.admits(low) == has_gap) ++low;
  std::size_t end = low;
  while (end < gauge.levels && literal.admits(end) != has_gap) ++end;
  LinearSum total;
  for (const auto& [feature, coefficient] : gauge.parts)
    total.parts.emplace_back(features[feature].value, coefficient);
  const Term inside = in_range(std::move(total), low > 0 ? std::optional(gauge.marks[low - 1]) : std::nullopt,
                               end < gauge.levels ? std::optional(gauge.marks[end - 1] - 1) : std::nullopt);
  return has_gap ? negation(inside) : inside;
}

void Table::give_up(const Cube& cube, Observation outcome, std::vector<bool> essential) {
  objections_.push_back({cube, std::move(outcome), std::move(essential)});
}

const Observation* Table::objection_to(const Cube& cube) const {
  for (const Objection& objection : objections_) {
    const auto holds = [&](const Literal& literal) {
      return literal.admits(gauges_[literal.gauge].read(objection.outcome));
    };
    const auto is_essential = [&](const Literal& literal) {
      return std::ranges::all_of(gauges_[literal.gauge].parts,
                                 [&](const auto& part) { return objection.essential[part.first]; });
    };
    const auto is_shared = [&](const Literal& literal) {
      return std::ranges::count(cube, literal.gauge, &Literal::gauge) > 0;
    };
    if (std::ranges::all_of(cube, holds) &&
        (std::ranges::all_of(cube, is_essential) || std::ranges::all_of(objection.cube, is_shared)))
      return &objection.outcome;
  }
  return nullptr;
}

}  // namespace catabs::runs
