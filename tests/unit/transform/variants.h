#pragma once

#include <algorithm>

#include "chc/build.h"
#include "chc/clause.h"

// Compares clauses up to the names of variables and the order of literals.
namespace catabs::testing {

/// The head, marked by a negation, and the literals of the body, all as terms.
inline Terms literals_of(const Clause& clause) {
  Terms literals = clause.constraints;
  for (const Atom& atom : clause.body) literals.push_back(call(atom.predicate, atom.args));
  if (clause.head) literals.push_back(make(Op::Not, {call(clause.head->predicate, clause.head->args)}));
  return literals;
}

inline bool rename_to(const Term& from, const Term& to, Substitution& names) {
  if (from.op() != to.op() || from.sort() != to.sort() || from.args().size() != to.args().size())
    return false;
  if (from.is_variable()) {
    if (names.contains(from)) return names[from] == to;
    const bool taken =
        std::any_of(names.begin(), names.end(), [&](const auto& pair) { return pair.second == to; });
    return !taken && names.emplace(from, to).second;
  }
  for (std::size_t i = 0; i < from.args().size(); ++i) {
    if (!rename_to(from[i], to[i], names)) return false;
  }
  return from.args().empty() ? from == to : from.with_args(to.args()) == to;
}

/// A one-to-one renaming that turns one set of literals into the other.
inline std::optional<Substitution> find_renaming(Terms from, const Terms& to,
                                                 const Substitution& names = {}) {
  if (from.size() != to.size()) return std::nullopt;
  if (from.empty()) return names;
  const Term next = from.back();
  from.pop_back();
  for (const Term& partner : to) {
    Substitution more = names;
    if (!rename_to(next, partner, more)) continue;
    Terms others = to;
    others.erase(std::find(others.begin(), others.end(), partner));
    if (auto all = find_renaming(from, others, more)) return all;
  }
  return std::nullopt;
}

inline bool are_variants(const Clause& left, const Clause& right) {
  return find_renaming(literals_of(left), literals_of(right)).has_value();
}

}  // namespace catabs::testing
