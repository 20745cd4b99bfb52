#include "engines/invariants/hypothesis.h"

#include <algorithm>
#include <set>

#include "chc/build.h"
#include "chc/evaluate.h"

namespace catabs {

Hypothesis::Hypothesis(Vocabulary vocabulary, Interpreter& interpreter)
    : words_(std::move(vocabulary)),
      summaries_(words_.guards.size()),
      interpreter_(interpreter),
      conjuncts_{boolean(false)} {
  for (Literal literal = 0; literal < 2 * words_.atoms.size(); ++literal) {
    literal_formulas_.push_back(words_.formula(literal));
  }
  for (const Term& atom : words_.atoms) atom_programs_.push_back(interpreter.compile(atom, words_.arguments));
}

/// `exact` has the same values, for the atoms on which machine words overflow. If it is empty, those are left
/// out.
Literals Hypothesis::literals_of(const Tuple& values, const Terms& exact) {
  Literals satisfied;
  for (std::size_t atom = 0; atom < words_.atoms.size(); ++atom) {
    Value truth = interpreter_.run(atom_programs_[atom], values);
    if (truth == kUndefined && !exact.empty())
      truth = interpreter_.heap().encode(evaluate(words_.atoms[atom], bind(words_.arguments, exact)));
    if (truth != kUndefined) satisfied.set(2 * atom + (truth == 1 ? 0 : 1));
  }
  return satisfied;
}

void Hypothesis::add_sample(const Terms& values) {
  Tuple small;
  for (const Term& value : values) small.push_back(interpreter_.heap().encode(value));
  admit(literals_of(small, values),
        [&](std::size_t position) { return values[position].number().get_num(); });
}

bool Hypothesis::add_sample(const Tuple& values) {
  const Literals satisfied = literals_of(values, {});
  return satisfied.count() == words_.atoms.size() &&
         admit(satisfied, [&](std::size_t position) { return mpz_class(values[position]); });
}

bool Hypothesis::admit(const Literals& satisfied, const std::function<mpz_class(std::size_t)>& argument) {
  std::vector<AffineHull::Point> points(words_.quantities.size());
  for (std::size_t q = 0; q < points.size(); ++q) {
    if (!words_.quantities[q].computed) continue;
    for (const std::size_t i : words_.quantities[q].positions) points[q].push_back(argument(i));
  }
  const bool is_new = seen_.insert(satisfied).second;
  const Literals violated = ~satisfied;
  bool is_weaker = false;
  for (std::size_t g = 0; g < summaries_.size(); ++g) {
    const Guard& guard = words_.guards[g];
    if ((!is_new && !guard.has_equations) ||
        !std::ranges::all_of(guard.literals, [&](Literal at) { return satisfied[at]; }))
      continue;
    Summary& summary = summaries_[g];
    if (is_new && (!std::exchange(summary.reached, true) || (summary.literals & violated).any())) {
      summary.literals &= satisfied;
      is_weaker = summary.is_stale = true;
    }
    if (!guard.has_equations) continue;
    summary.hulls.resize(points.size());
    for (std::size_t q = 0; q < points.size(); ++q) {
      if (words_.quantities[q].computed && summary.hulls[q].add(points[q])) is_weaker = true;
    }
  }
  is_stated_ = is_stated_ && !is_weaker;
  return is_weaker;
}

void Hypothesis::give_up() {
  has_given_up_ = true;
  conjuncts_.clear();
}

const Terms& Hypothesis::conjuncts() {
  if (!std::exchange(is_stated_, true) && !has_given_up_) restate();
  return conjuncts_;
}

/// Whether a weaker guard covers the same samples or none of them, or another guard says the same.
bool Hypothesis::is_redundant(std::size_t guard) const {
  const std::vector<Literal>& literals = words_.guards[guard].literals;
  return std::ranges::any_of(words_.guards[guard].weaker, [&](std::size_t index) {
    const Summary& weaker = summaries_[index];
    const auto is_moot = [&](Literal at) {
      return weaker.literals[at ^ 1U] || summaries_[0].duplicates[at] ||
             (weaker.duplicates[at] && !weaker.literals[at]);
    };
    return std::ranges::all_of(literals, [&](Literal at) { return weaker.literals[at]; }) ||
           std::ranges::any_of(literals, is_moot);
  });
}

/// The literals that hold under a guard and under no weaker one.
Literals Hypothesis::news_of(std::size_t guard) const {
  Literals news = summaries_[guard].essential;
  for (const std::size_t weaker : words_.guards[guard].weaker) news &= ~summaries_[weaker].literals;
  for (const Literal own : words_.guards[guard].literals) news.reset(own);
  return news;
}

Terms Hypothesis::equations_of(std::size_t guard) const {
  Terms equations;
  for (std::size_t q = 0; q < summaries_[guard].hulls.size(); ++q) {
    Terms variables;
    for (const std::size_t i : words_.quantities[q].positions) variables.push_back(words_.arguments[i]);
    const AffineHull* enclosing = guard == 0 ? nullptr : &summaries_[0].hulls[q];
    const Terms found = summaries_[guard].hulls[q].equations(variables, enclosing);
    equations.insert(equations.end(), found.begin(), found.end());
  }
  return equations;
}

void Hypothesis::restate() {
  for (Summary& summary : summaries_) {
    if (!std::exchange(summary.is_stale, false)) continue;
    summary.essential = words_.essential(summary.literals);
    summary.duplicates = words_.duplicates(summary.literals);
  }
  conjuncts_.clear();
  // Of two booleans that are always equal, it suffices to describe the first.
  Literals masked;
  for (const auto& [first, second, literal] : words_.equalities) {
    if (!words_.arguments[first].sort().is_bool() || !summaries_[0].literals[literal] || masked[literal])
      continue;
    conjuncts_.push_back(literal_formulas_[literal]);
    masked |= words_.mentioning[second];
  }

  std::set<std::vector<Literal>> stated;
  const auto state = [&](std::size_t guard, std::optional<Literal> conclusion, const Term& equation) {
    std::vector<Literal> clause;
    for (const Literal literal : words_.guards[guard].literals) clause.push_back(literal ^ 1U);
    if (conclusion) clause.push_back(*conclusion);
    std::sort(clause.begin(), clause.end());
    if (!equation && !stated.insert(clause).second) return;
    Terms parts;
    for (const Literal literal : clause) parts.push_back(literal_formulas_[literal]);
    if (equation) parts.push_back(equation);
    conjuncts_.push_back(disjunction(parts));
  };
  for (std::size_t guard = 0; guard < summaries_.size(); ++guard) {
    if (is_redundant(guard)) continue;
    const Summary& summary = summaries_[guard];
    if (!summary.reached) {
      state(guard, {}, {});
      continue;
    }
    const Literals news = news_of(guard) & ~masked;
    for (Literal literal = news.any() ? 0 : kMostLiterals; literal < literal_formulas_.size(); ++literal) {
      if (news[literal]) state(guard, literal, {});
    }
    for (const Term& equation : equations_of(guard)) {
      const bool is_literal = std::ranges::all_of(
          equation.args(), [](const Term& side) { return side.is_variable() || side == integer(0); });
      if (!is_literal || guard == 0) state(guard, {}, equation);
    }
  }
}

}  // namespace catabs
