#include <algorithm>
#include <array>

#include "chc/build.h"
#include "chc/evaluate.h"
#include "smt/solver.h"

namespace catabs::smt {
namespace {

constexpr std::array kSmallNumbers{0, 1, 2, 3, -1, 4, -2};
/// In nodes of formulas that are evaluated, for each range of numbers. All of it takes about a millisecond.
constexpr std::size_t kMostWork = 2'500;

/// Assigns the variables in order, and tries each formula as soon as it has all its values.
class SmallSearch {
 public:
  explicit SmallSearch(const Terms& formulas)
      : variables_(variables_of(formulas)), due_(variables_.size() + 1) {
    TermMap<std::size_t> levels;
    for (const Term& variable : variables_) levels.emplace(variable, levels.size() + 1);
    for (const Term& formula : conjuncts(conjunction(formulas))) {
      std::size_t level = 0;
      const Terms parts = subterms({formula});
      for (const Term& part : parts) {
        if (part.is_variable() && levels.contains(part)) level = std::max(level, levels.at(part));
      }
      due_[level].emplace_back(formula, parts.size());
    }
  }

  std::optional<Substitution> run() {
    for (const std::size_t numbers : {2U, 3U, 4U, unsigned{kSmallNumbers.size()}}) {
      work_ = 0;
      if (extend(0, numbers)) return std::move(values_);
    }
    return {};
  }

 private:
  /// Null past the last.
  static Term value_of(Sort sort, std::size_t index, std::size_t numbers) {
    if (sort.is_bool()) return index < 2 ? boolean(index == 1) : Term();
    if (!sort.is_numeric() && !sort.is_bit_vector()) return index == 0 ? default_value(sort) : Term();
    if (index == numbers) return {};
    return sort.is_numeric() ? number(kSmallNumbers[index], sort)
                             : bit_vector(kSmallNumbers[index], sort.width());
  }

  bool extend(std::size_t level, std::size_t numbers) {
    ++work_;
    for (const auto& [formula, size] : due_[level]) {
      work_ += size;
      if (evaluate(formula, values_) != boolean(true)) return false;
    }
    if (level == variables_.size()) return true;
    for (std::size_t index = 0; work_ < kMostWork; ++index) {
      const Term value = value_of(variables_[level].sort(), index, numbers);
      if (!value) break;
      values_[variables_[level]] = value;
      if (extend(level + 1, numbers)) return true;
    }
    return false;
  }

  Terms variables_;
  /// By how many variables they need: the formulas with their sizes.
  std::vector<std::vector<std::pair<Term, std::size_t>>> due_;
  Substitution values_;
  std::size_t work_ = 0;
};

}  // namespace

std::optional<Substitution> small_solution(const Terms& formulas) { return SmallSearch(formulas).run(); }

}  // namespace catabs::smt
