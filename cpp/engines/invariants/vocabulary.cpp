#include "engines/invariants/vocabulary.h"

#include <algorithm>
#include <map>

#include "chc/build.h"

namespace catabs {
namespace {

/// Past these sizes a kind of guard is left out: the search would no longer be the quick alternative.
constexpr std::size_t kFewComparisons = 18;
constexpr std::size_t kMostComparisons = 60;
constexpr std::size_t kMostCombinedGuards = 4'000;

class VocabularyBuilder {
 public:
  VocabularyBuilder(Vocabulary& vocabulary, Precision precision)
      : words_(vocabulary), precision_(precision) {}

  void add_atoms(const Terms& suggested) {
    const Terms& arguments = words_.arguments;
    words_.mentioning.resize(arguments.size());
    for (const Term& formula : suggested) {
      if (has_room() && !formula.is_variable() && !negation(formula).is_variable()) add_atom(formula, {});
    }
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (!arguments[i].sort().is_bool() || !has_room()) continue;
      add_both(booleans_, add_atom(arguments[i], {i}));
      for (std::size_t j = 0; j < i && has_room(); ++j) {
        if (arguments[j].sort().is_bool())
          words_.equalities.push_back({j, i, add_atom(equal(arguments[j], arguments[i]), {j, i})});
      }
    }
    for (const Quantity& quantity : words_.quantities) add_order(quantity);
  }

  void add_guards() {
    const bool is_linear = precision_ == Precision::Linear;
    add_guard({}, true);
    for (const Literal literal : booleans_) add_guard({literal}, true);
    for (const Literal literal : signs_) add_guard({literal}, !is_linear);
    // Among few copied values, a comparison mostly asks whether a parameter is the element at hand.
    std::vector<Literal> comparisons;
    const auto take_if_few = [&](const std::vector<Literal>& some, std::size_t most) {
      if (some.size() <= most) comparisons.insert(comparisons.end(), some.begin(), some.end());
    };
    take_if_few(copied_comparisons_, is_linear ? kFewComparisons : kMostComparisons);
    if (!is_linear) take_if_few(computed_comparisons_, kMostComparisons);
    // The weaker ones come first, as a guard refers to earlier ones only.
    std::stable_partition(comparisons.begin(), comparisons.end(),
                          [&](Literal literal) { return words_.stronger[literal].any(); });
    for (const Literal literal : comparisons) add_guard({literal}, true);
    if (is_linear) return;
    combine(booleans_, booleans_);
    combine(signs_, booleans_);
    add_boolean_triples();
    combine(comparisons, booleans_);
  }

 private:
  bool has_room(std::size_t atoms = 1) const { return 2 * (words_.atoms.size() + atoms) <= kMostLiterals; }

  static void add_both(std::vector<Literal>& literals, Literal positive) {
    literals.insert(literals.end(), {positive, positive + 1});
  }

  Literal add_atom(const Term& atom, const std::vector<std::size_t>& positions) {
    const Literal literal = 2 * words_.atoms.size();
    words_.atoms.push_back(atom);
    words_.stronger.resize(literal + 2);
    for (const std::size_t position : positions) words_.mentioning[position].set(literal).set(literal + 1);
    return literal;
  }

  /// Adds left <= right, left >= right and left = right, and returns the first.
  Literal add_comparisons(const Term& left, const Term& right, const std::vector<std::size_t>& positions) {
    const Literal at_most = add_atom(make(Op::Le, {left, right}), positions);
    const Literal at_least = add_atom(make(Op::Ge, {left, right}), positions);
    const Literal same = add_atom(equal(left, right), positions);
    const Literal above = at_most + 1;
    const Literal below = at_least + 1;
    words_.stronger[at_most].set(same).set(below);
    words_.stronger[at_least].set(same).set(above);
    words_.stronger[same + 1].set(below).set(above);
    return at_most;
  }

  void add_order(const Quantity& quantity) {
    auto& order = words_.orders.emplace_back(1);
    for (const std::size_t second : quantity.positions) {
      if (!has_room(3 * order.size() + 1)) return;
      const Term& argument = words_.arguments[second];
      std::vector<Literal>& row = order.emplace_back(1, add_comparisons(integer(0), argument, {second}));
      if (quantity.computed) add_both(signs_, row[0] + 2);
      if (quantity.computed && precision_ == Precision::Cases) {
        add_atom(equal(make(Op::Mod, {argument, integer(2)}), integer(0)), {second});
      }
      for (const std::size_t first : quantity.positions) {
        if (first == second) break;
        const Literal at_most =
            row.emplace_back(add_comparisons(words_.arguments[first], argument, {first, second}));
        words_.equalities.push_back({first, second, at_most + 4});
        for (Literal literal = at_most; literal < at_most + 6; ++literal) {
          (quantity.computed ? computed_comparisons_ : copied_comparisons_).push_back(literal);
        }
      }
    }
  }

  void add_guard(std::vector<Literal> literals, bool has_equations) {
    std::sort(literals.begin(), literals.end());
    if (!index_.emplace(literals, words_.guards.size()).second) return;
    Guard guard{literals, {}, has_equations};
    const auto note_weaker = [&](std::vector<Literal> other) {
      std::sort(other.begin(), other.end());
      if (const auto found = index_.find(other); found != index_.end()) guard.weaker.push_back(found->second);
    };
    for (std::size_t i = 0; i < literals.size(); ++i) {
      std::vector<Literal> other = literals;
      // By contraposition, the literals that one implies are the negations of those that imply its negation.
      const Literals& refuting = words_.stronger[literals[i] ^ 1U];
      for (Literal near = literals[i] < 6 ? 0 : literals[i] - 6;
           near < std::min(literals[i] + 6, kMostLiterals); ++near) {
        other[i] = near ^ 1U;
        if (refuting[near]) note_weaker(other);
      }
      other.erase(other.begin() + static_cast<std::ptrdiff_t>(i));
      note_weaker(other);
    }
    words_.guards.push_back(std::move(guard));
  }

  void combine(const std::vector<Literal>& firsts, const std::vector<Literal>& seconds) {
    if (firsts.size() * seconds.size() > 2 * kMostCombinedGuards) return;
    for (const Literal first : firsts) {
      for (const Literal second : seconds) {
        if (first / 2 != second / 2) add_guard({first, second}, false);
      }
    }
  }

  void add_boolean_triples() {
    if (booleans_.size() * booleans_.size() * booleans_.size() > 6 * kMostCombinedGuards) return;
    for (const Literal first : booleans_) {
      for (const Literal second : booleans_) {
        for (const Literal third : booleans_) {
          if (first / 2 < second / 2 && second / 2 < third / 2) add_guard({first, second, third}, false);
        }
      }
    }
  }

  Vocabulary& words_;
  Precision precision_;
  std::vector<Literal> booleans_;
  std::vector<Literal> signs_;
  std::vector<Literal> copied_comparisons_;
  std::vector<Literal> computed_comparisons_;
  std::map<std::vector<Literal>, std::size_t> index_;
};

using Order = std::vector<std::vector<Literal>>;

/// Clears the comparisons of one quantity that follow from the others.
void reduce_order(const Order& order, const Literals& holding, Literals& kept) {
  const auto at_most = [&](std::size_t i, std::size_t j) { return i < j ? order[j][i] : order[i][j] + 2; };
  const auto below = [&](std::size_t i, std::size_t j) { return at_most(j, i) + 1; };
  // Each class of equal values is represented by its first member.
  std::vector<std::size_t> leaders;
  for (std::size_t j = 0; j < order.size(); ++j) {
    const auto leader =
        std::ranges::find_if(leaders, [&](std::size_t i) { return holding[order[j][i] + 4]; });
    if (leader == leaders.end()) {
      leaders.push_back(j);
      continue;
    }
    for (std::size_t i = 0; i < order.size(); ++i) {
      const Literal first = i == j ? 0 : order[std::max(i, j)][std::min(i, j)];
      for (Literal literal = first; i != j && literal < first + 6; ++literal) kept.reset(literal);
    }
    kept.set(order[j][*leader] + 4);
  }
  for (const std::size_t i : leaders) {
    for (const std::size_t j : leaders) {
      if (i == j || !holding[at_most(i, j)]) continue;
      const bool strict = holding[below(i, j)];
      if (strict) kept.reset(at_most(i, j)).reset(order[std::max(i, j)][std::min(i, j)] + 5);
      const bool follows = std::ranges::any_of(leaders, [&](std::size_t k) {
        return k != i && k != j && holding[at_most(i, k)] && holding[at_most(k, j)] &&
               (!strict || holding[below(i, k)] || holding[below(k, j)]);
      });
      if (follows) kept.reset(strict ? below(i, j) : at_most(i, j));
    }
  }
}

}  // namespace

Literals Vocabulary::essential(const Literals& holding) const {
  Literals kept = holding;
  for (const Order& order : orders) reduce_order(order, holding, kept);
  for (const auto& [first, second, literal] : equalities) {
    if (arguments[first].sort().is_bool()) kept.reset(literal).reset(literal + 1);
  }
  return kept;
}

Vocabulary::Vocabulary(Terms variables, std::vector<Quantity> related, const Terms& suggested,
                       Precision precision)
    : arguments(std::move(variables)), quantities(std::move(related)) {
  VocabularyBuilder builder(*this, precision);
  builder.add_atoms(suggested);
  builder.add_guards();
}

Literals Vocabulary::duplicates(const Literals& holding) const {
  Literals masked;
  for (const auto& [first, second, literal] : equalities) {
    if (holding[literal]) masked |= mentioning[second];
  }
  return masked;
}

Term Vocabulary::formula(Literal literal) const {
  return literal % 2 == 0 ? atoms[literal / 2] : negation(atoms[literal / 2]);
}

}  // namespace catabs
