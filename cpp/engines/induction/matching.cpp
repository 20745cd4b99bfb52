#include "engines/induction/matching.h"

#include <algorithm>

#include "chc/build.h"

namespace catabs::induction {
namespace {

constexpr std::size_t kMostMatches = 48;

/// `term + offset`, in normal form if `term` is.
Term shifted(const Term& term, mpq_class offset) {
  Terms parts = term.is(Op::Add) ? term.args() : Terms{term};
  if (parts.back().is(Op::Number)) {
    offset += parts.back().number();
    parts.pop_back();
  }
  parts.push_back(number(offset, term.sort()));
  return sum(parts, term.sort());
}

bool have_same_head(const Term& left, const Term& right) {
  return left.op() == right.op() && left.args().size() == right.args().size() &&
         (left.is(Op::Apply) ? left.symbol() == right.symbol()
                             : left.constructor() == right.constructor() && left.field() == right.field());
}

}  // namespace

bool Match::extend(const Term& pattern, const Term& term) {
  if (pattern.is_ground()) return pattern == term;
  if (pattern.sort() != term.sort()) return false;
  if (pattern.is_variable()) {
    Term& value = values_[std::find(variables_->begin(), variables_->end(), pattern) - variables_->begin()];
    if (!value) value = term;
    return value == term;
  }
  if (pattern.is(Op::Add) && pattern.args().size() == 2 && pattern[1].is(Op::Number)) {
    return extend(pattern[0], shifted(term, -pattern[1].number()));
  }
  if (!have_same_head(pattern, term)) return false;
  for (std::size_t i = 0; i < pattern.args().size(); ++i) {
    if (!extend(pattern[i], term[i])) return false;
  }
  return true;
}

bool Match::is_complete() const { return std::count(values_.begin(), values_.end(), Term()) == 0; }

Terms applications_in(const Terms& roots) {
  Terms found = calls_in(roots);
  std::reverse(found.begin(), found.end());
  return found;
}

Terms triggers_of(const Term& formula) {
  Terms triggers = applications_in({formula});
  std::stable_sort(triggers.begin(), triggers.end(), [](const Term& a, const Term& b) {
    return variables_of({a}).size() > variables_of({b}).size();
  });
  return triggers;
}

std::vector<Match> matches_among(const Terms& variables, const Terms& triggers, const Terms& terms) {
  std::vector<Match> found{Match(variables)};
  for (const Term& trigger : triggers) {
    const std::size_t known = found.size();
    for (std::size_t i = 0; i < known; ++i) {
      for (std::size_t t = 0; t < terms.size() && !found[i].is_complete() && found.size() < kMostMatches;
           ++t) {
        if (trigger.symbol() != terms[t].symbol()) continue;
        Match longer = found[i];
        if (!longer.extend(trigger, terms[t]) || longer.values() == found[i].values()) continue;
        const auto is_same = [&](const Match& other) { return other.values() == longer.values(); };
        if (std::any_of(found.begin(), found.end(), is_same)) continue;
        found.push_back(std::move(longer));
      }
    }
  }
  found.erase(found.begin());
  return found;
}

}  // namespace catabs::induction
