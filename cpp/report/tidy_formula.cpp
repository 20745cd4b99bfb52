#include "report/tidy_formula.h"

#include <algorithm>
#include <optional>

#include "chc/build.h"
#include "chc/linear.h"
#include "chc/traversal.h"

namespace catabs {
namespace {

/// The operands of a nest of And, or of Or, also where it is written with negations and implications.
Terms parts_of(Op connective, const Term& formula) {
  Terms parts;
  TermSet seen;
  for (Terms pending{formula}; !pending.empty();) {
    const Term part = std::move(pending.back());
    pending.pop_back();
    if (!seen.insert(part).second || part == boolean(connective == Op::And)) continue;
    const bool negated = part.is(Op::Not);
    const Term& inner = negated ? part[0] : part;
    const bool is_or = inner.is(Op::Or) || inner.is(Op::Implies);
    if ((!is_or && !inner.is(Op::And)) || (is_or != negated) != (connective == Op::Or)) {
      parts.push_back(part);
      continue;
    }
    Terms operands = inner.args();
    if (inner.is(Op::Implies)) operands[0] = negation(operands[0]);
    if (negated) std::ranges::transform(operands, operands.begin(), negation);
    pending.insert(pending.end(), operands.rbegin(), operands.rend());
  }
  return parts;
}

bool is_numeric_equation(const Term& term) { return term.is(Op::Eq) && term[0].sort().is_numeric(); }

/// The relation with its sides exchanged.
Op mirrored(Op relation) {
  if (relation == Op::Eq) return relation;
  if (relation == Op::Le || relation == Op::Ge) return relation == Op::Le ? Op::Ge : Op::Le;
  return relation == Op::Lt ? Op::Gt : Op::Lt;
}

Op opposite(Op inequality) {
  if (inequality == Op::Le || inequality == Op::Gt) return inequality == Op::Le ? Op::Gt : Op::Le;
  return inequality == Op::Lt ? Op::Ge : Op::Lt;
}

/// A sum that is at most 0 exactly when the bound holds.
std::optional<LinearSum> slack_of(const Term& bound) {
  const bool strict = bound.is(Op::Lt) || bound.is(Op::Gt);
  if (!bound.is_inequality() || (strict && !bound[0].sort().is_int())) return {};
  const bool upper = bound.is(Op::Le) || bound.is(Op::Lt);
  LinearSum slack = linearize_difference(bound[upper ? 0 : 1], bound[upper ? 1 : 0]);
  if (strict) slack.constant += 1;
  return slack;
}

/// The equation that two bounds amount to, or null.
Term meeting_point(const Term& first, const Term& second) {
  const std::optional<LinearSum> one = slack_of(first);
  const std::optional<LinearSum> other = slack_of(second);
  const auto cancels = [&](const auto& part) { return other->coefficient(part.first) == -part.second; };
  const bool meet = one && other && one->constant == -other->constant &&
                    one->parts.size() == other->parts.size() && std::ranges::all_of(one->parts, cancels);
  return meet ? to_comparison(Op::Eq, *one, first[0].sort()) : Term();
}

class Tidier {
 public:
  explicit Tidier(const Terms& variables) {
    for (const Term& variable : variables) ranks_.emplace(variable, ranks_.size());
  }

  void add(const Term& clause) {
    Terms premises;
    Terms conclusions;
    Terms inequalities;
    for (const Term& part : parts_of(Op::Or, clause)) {
      const Term literal = tidy_(part);
      if (literal.is_inequality()) {
        inequalities.push_back(literal);
      } else {
        (literal.is(Op::Not) ? premises : conclusions).push_back(literal);
      }
    }
    // Of several equations the first is usually the case distinction.
    while (conclusions.size() > 1 && conclusions.front().is(Op::Eq)) {
      premises.push_back(conclusions.front());
      conclusions.erase(conclusions.begin());
    }
    premises.insert(premises.end(), inequalities.begin(), inequalities.end());
    if (conclusions.empty() && !premises.empty()) {
      conclusions.push_back(premises.back());
      premises.pop_back();
    }
    for (Term& premise : premises) premise = tidy_(negation(premise));
    const Term premise = conjunction(premises);
    auto group = std::ranges::find(groups_, premise, &Group::premise);
    if (group == groups_.end()) group = groups_.insert(group, {premise});
    add_conclusion(group->conclusions, disjunction(conclusions));
  }

  Term result() {
    std::stable_partition(groups_.begin(), groups_.end(),
                          [](const Group& group) { return group.premise.is(Op::True); });
    Terms parts;
    for (const auto& [premise, conclusions] : groups_) {
      if (premise.is(Op::True)) {
        parts = conclusions;
        continue;
      }
      const Term conclusion = conjunction(conclusions);
      const auto converse = std::ranges::find(parts, implies(conclusion, premise));
      if (converse == parts.end()) {
        parts.push_back(implies(premise, conclusion));
      } else {
        *converse = premise.is_variable() ? equal(premise, conclusion) : equal(conclusion, premise);
      }
    }
    return conjunction(parts);
  }

 private:
  struct Group {
    Term premise;
    Terms conclusions;
  };

  /// Two bounds that meet become an equation.
  void add_conclusion(Terms& conclusions, const Term& next) {
    for (Term& other : conclusions) {
      if (const Term equation = meeting_point(other, next)) {
        other = tidy_(equation);
        return;
      }
    }
    conclusions.push_back(next);
  }

  Term tidy_node(const Term& term) const {
    if (term.is(Op::Add)) return to_term(linearize(term), term.sort());
    if (term.is(Op::Not) && term[0].is_inequality())
      return comparison(opposite(term[0].op()), term[0].args());
    return term.is_inequality() || is_numeric_equation(term) ? comparison(term.op(), term.args()) : term;
  }

  Term comparison(Op relation, const Terms& sides) const {
    LinearSum total = linearize_difference(sides[0], sides[1]);
    if (total.parts.empty()) return make(relation, sides);
    std::ranges::stable_sort(total.parts, {}, [&](const auto& part) { return rank(part.first); });
    // The shorter side goes to the left; of two equally long ones, the one with the latest variable.
    const auto positive =
        std::ranges::count_if(total.parts, [](const auto& part) { return part.second > 0; });
    const auto negative = std::ssize(total.parts) - positive;
    const bool flip = positive == negative ? total.parts.back().second < 0
                                           : positive == 0 || (negative > 0 && negative < positive);
    if (flip) {
      for (auto& part : total.parts) part.second = -part.second;
      total.constant = -total.constant;
      relation = mirrored(relation);
    }
    if (sides[0].sort().is_int()) absorb_one(relation, total.constant);
    return to_comparison(relation, total, sides[0].sort());
  }

  /// Among integers "A + 1 =< B" is "A < B", and "A > B - 1" is "A >= B".
  static void absorb_one(Op& relation, mpq_class& constant) {
    if (constant == 1 && (relation == Op::Le || relation == Op::Gt)) {
      relation = relation == Op::Le ? Op::Lt : Op::Ge;
      constant = 0;
    } else if (constant == -1 && (relation == Op::Ge || relation == Op::Lt)) {
      relation = relation == Op::Ge ? Op::Gt : Op::Le;
      constant = 0;
    }
  }

  std::size_t rank(const Term& part) const {
    const auto found = ranks_.find(part);
    return found == ranks_.end() ? ranks_.size() : found->second;
  }

  TermMap<std::size_t> ranks_;
  Rewriter tidy_{[this](const Term& term) { return tidy_node(term); }};
  std::vector<Group> groups_;
};

}  // namespace

Terms split_disjuncts(const Term& formula) { return parts_of(Op::Or, formula); }

Terms split_conjuncts(const Term& formula) {
  Terms result;
  for (const Term& conjunct : parts_of(Op::And, formula)) {
    // A disjunction is distributed over one conjunction only, since more would multiply.
    Terms literals = parts_of(Op::Or, conjunct);
    const auto is_conjunction = [](const Term& literal) { return parts_of(Op::And, literal).size() > 1; };
    if (std::ranges::count_if(literals, is_conjunction) != 1) {
      result.push_back(conjunct);
      continue;
    }
    Term& nested = *std::ranges::find_if(literals, is_conjunction);
    for (const Term& part : parts_of(Op::And, nested)) {
      nested = part;
      result.push_back(disjunction(literals));
    }
  }
  return result;
}

Term tidy_conjunction(const Terms& parts, const Terms& variables) {
  Tidier tidier(variables);
  for (const Term& part : parts) tidier.add(part);
  return tidier.result();
}

}  // namespace catabs
