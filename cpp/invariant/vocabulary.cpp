#include "invariant/vocabulary.h"

#include <algorithm>
#include <map>

#include "chc/build.h"

namespace catabs {
namespace {

/// Past these sizes a kind of guard is left out: the search would no longer be the quick alternative.
constexpr std::size_t kMostComparisonGuards = 400;
constexpr std::size_t kMostGuardsWithEquations = 100;
constexpr std::size_t kMostCombinedGuards = 4'000;

class VocabularyBuilder {
 public:
  VocabularyBuilder(Vocabulary& vocabulary, Precision precision)
      : words_(vocabulary), precision_(precision) {}

  void add_atoms(const Terms& suggested) {
    const Terms& arguments = words_.arguments;
    words_.mentioning.resize(arguments.size());
    for (const Term& formula : suggested) {
      if (has_room()) add_atom(formula, {});
    }
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (!arguments[i].sort().is_bool() || !has_room()) continue;
      add_both(booleans_, add_atom(arguments[i], {i}));
      for (std::size_t j = 0; j < i && has_room(); ++j) {
        if (arguments[j].sort().is_bool())
          words_.equalities.push_back({j, i, add_atom(equal(arguments[j], arguments[i]), {j, i})});
      }
    }
    for (const Quantity& quantity : words_.quantities) {
      for (const std::size_t i : quantity.positions) {
        if (!has_room()) return;
        const Literal at_most_zero = add_comparisons(arguments[i], integer(0), {i});
        if (quantity.computed) add_both(signs_, at_most_zero);
        if (quantity.computed && precision_ == Precision::Cases) {
          add_atom(equal(make(Op::Mod, {arguments[i], integer(2)}), integer(0)), {i});
        }
      }
    }
    for (const Quantity& quantity : words_.quantities) add_pairs(quantity);
  }

  void add_guards() {
    add_guard({}, true);
    for (const Literal literal : booleans_) add_guard({literal}, true);
    for (const Literal literal : signs_) add_guard({literal}, precision_ != Precision::Linear);
    // Among few values, an equality mostly asks whether a parameter is the element at hand.
    constexpr std::size_t kFewComparisons = 18;
    const bool few = copied_comparisons_.size() <= kFewComparisons;
    if (precision_ == Precision::Linear && !few) return;
    std::vector<Literal> comparisons = copied_comparisons_;
    if (precision_ != Precision::Linear) {
      comparisons.insert(comparisons.end(), computed_comparisons_.begin(), computed_comparisons_.end());
    }
    if (comparisons.size() > kMostComparisonGuards) comparisons.clear();
    // The weaker ones come first, as a guard refers to earlier ones only.
    std::stable_partition(comparisons.begin(), comparisons.end(),
                          [&](Literal literal) { return words_.stronger[literal].any(); });
    for (const Literal literal : comparisons) {
      const bool is_copied = std::count(copied_comparisons_.begin(), copied_comparisons_.end(), literal) > 0;
      add_guard({literal}, (is_copied && few) || comparisons.size() <= kMostGuardsWithEquations);
    }
    if (precision_ == Precision::Linear) return;
    std::vector<Literal> flags = booleans_;
    if (precision_ == Precision::Cases) flags.insert(flags.end(), signs_.begin(), signs_.end());
    combine(flags, booleans_);
    if (precision_ == Precision::Conditional) return;
    add_boolean_triples();
    combine(comparisons, booleans_);
  }

 private:
  bool has_room() const { return 2 * (words_.atoms.size() + 4) <= kMostLiterals; }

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

  void add_pairs(const Quantity& quantity) {
    for (const std::size_t second : quantity.positions) {
      for (const std::size_t first : quantity.positions) {
        if (first >= second || !has_room()) continue;
        const Literal at_most =
            add_comparisons(words_.arguments[first], words_.arguments[second], {first, second});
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

}  // namespace

Vocabulary::Vocabulary(Terms variables, std::vector<Quantity> related, const Terms& suggested,
                       Precision precision)
    : arguments(std::move(variables)), quantities(std::move(related)) {
  VocabularyBuilder builder(*this, precision);
  builder.add_atoms(suggested);
  builder.add_guards();
}

Term Vocabulary::formula(Literal literal) const {
  return literal % 2 == 0 ? atoms[literal / 2] : negation(atoms[literal / 2]);
}

}  // namespace catabs
