#include "front/smtlib/smtlib_check.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "chc/build.h"
#include "front/smtlib/recursive_functions.h"
#include "support/components.h"
#include "support/diagnostic.h"
#include "support/interrupt.h"
#include "support/limits.h"
#include "support/words.h"

namespace catabs {

void CheckMerger::add(const Check& check) {
  Assertions asked;
  for (const auto& assertion : check.assertions)
    if (check.is_query ? assertion == check.assertions.back() : assertion->has_query)
      asked.push_back(assertion);
  std::vector<Predicate> roots;
  for (const auto& assertion : asked) {
    for (const Clause& clause : assertion->clauses) {
      if (!clause.is_query()) continue;
      for (const Atom& atom : clause.body) roots.push_back(atom.predicate);
    }
  }
  const Copies copies = copy_cone(check.assertions, std::move(roots));
  for (const auto& assertion : asked) {
    for (std::size_t i = 0; i < assertion->clauses.size(); ++i)
      if (assertion->clauses[i].is_query()) add_clause({assertion->number, i}, assertion->clauses[i], copies);
    problem_.properties.push_back({assertion->label, assertion->place});
  }
  if (!check.is_query) add_constants(check.assertions);
  check_of_.resize(problem_.properties.size(), check.is_query ? 0 : ++check_sats_);
  if (problem_.clauses.size() > limits::kCopiedTerms) {
    throw LimitError(check.place, fmt::format("the checks so far need more clauses than the limit of {}",
                                              limits::kCopiedTerms));
  }
}

/// The constraints on constants are violated if no values meet them all.
void CheckMerger::add_constants(const Assertions& assertions) {
  Terms constraints;
  const Assertion* last = nullptr;
  for (const auto& assertion : assertions) {
    if (!assertion->on_constants) continue;
    constraints.push_back(assertion->on_constants);
    last = assertion.get();
  }
  if (last == nullptr) return;
  const Term none = quantify(Op::Forall, variables_of(constraints), negation(conjunction(constraints)));
  add_clause({last->number, 0}, {std::nullopt, {none}, {}, last->place}, {});
  problem_.properties.push_back({last->label, last->place});
}

/// Gives the problem what the roots reach, as far as it lacks it. Recursive functions always count as
/// reached, since one that doesn't end may contradict itself.
CheckMerger::Copies CheckMerger::copy_cone(const Assertions& assertions, std::vector<Predicate> roots) {
  PredicateMap<std::vector<std::pair<ClauseNumber, const Clause*>>> defining;
  for (const auto& assertion : assertions) {
    for (std::size_t i = 0; i < assertion->clauses.size(); ++i) {
      const Clause& clause = assertion->clauses[i];
      if (clause.head) defining[clause.head->predicate].push_back({{assertion->number, i}, &clause});
    }
    for (const Totality& totality : assertion->totalities) roots.push_back(totality.mode.predicate);
  }
  const auto callees = [&](const Predicate& caller) {
    std::vector<Predicate> called;
    for (const auto& [number, clause] : defining[caller])
      for (const Atom& atom : clause->body) called.push_back(atom.predicate);
    return called;
  };
  Copies copies;
  PredicateMap<std::size_t> version_of;
  for (const std::vector<Predicate>& component : strong_components(roots, callees)) {
    poll_interrupt();
    std::map<ClauseNumber, const Clause*> clauses;
    for (const Predicate& member : component)
      clauses.insert(defining[member].begin(), defining[member].end());
    std::vector<ClauseNumber> key;
    for (const auto& [number, clause] : clauses) {
      key.push_back(number);
      for (const Atom& atom : clause->body)
        if (version_of.contains(atom.predicate)) key.emplace_back(-1, version_of.at(atom.predicate));
    }
    const Predicate& first = clauses.empty() ? component.front() : clauses.begin()->second->head->predicate;
    const auto [version, is_new] = versions_[first].try_emplace(std::move(key), components_.size());
    if (is_new) components_.emplace_back();
    for (const Predicate& member : component) {
      if (is_new) components_.back().emplace(member, new_copy(member));
      copies.emplace(member, components_[version->second].at(member));
      version_of.emplace(member, version->second);
    }
    if (!is_new) continue;
    for (const auto& [number, clause] : clauses) add_clause(number, *clause, copies);
  }
  for (const auto& assertion : assertions) {
    for (Totality totality : assertion->totalities) {
      totality.mode.predicate = copies.at(totality.mode.predicate);
      if (total_.insert(totality.mode.predicate).second) problem_.totalities.push_back(std::move(totality));
    }
  }
  return copies;
}

Predicate CheckMerger::new_copy(const Predicate& declared) {
  std::string name = plain_name(declared);
  while (const std::size_t uses = name_uses_[indicator(name, declared.arity())]++)
    name += "@" + std::to_string(uses + 1);
  return copies_[declared].emplace_back(name == declared.name() ? declared
                                                                : Predicate(name, declared.sorts()));
}

/// A query is given to the property that comes next.
void CheckMerger::add_clause(ClauseNumber number, Clause clause, const Copies& copies) {
  if (clause.head) clause.head->predicate = copies.at(clause.head->predicate);
  for (Atom& atom : clause.body) atom.predicate = copies.at(atom.predicate);
  clause.property = clause.is_query() ? problem_.properties.size() : 0;
  problem_.clauses.push_back(std::move(clause));
  numbers_.push_back(number);
}

Problem CheckMerger::finish(const Assertions& in_scope, const std::vector<Predicate>& declared) {
  std::vector<Predicate> defined;
  for (const auto& assertion : in_scope)
    for (const Clause& clause : assertion->clauses)
      if (clause.head) defined.push_back(clause.head->predicate);
  copy_cone(in_scope, std::move(defined));

  std::unordered_set<Predicate> listed;
  for (const Predicate& predicate : declared) {
    if (!listed.insert(predicate).second) continue;
    if (!copies_.contains(predicate)) new_copy(predicate);
    std::ranges::copy(copies_.at(predicate), std::back_inserter(problem_.predicates));
  }
  std::vector<std::size_t> order(numbers_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t index) { return numbers_[index]; });
  std::vector<Clause> clauses;
  clauses.reserve(order.size());
  for (const std::size_t index : order) clauses.push_back(std::move(problem_.clauses[index]));
  problem_.clauses = std::move(clauses);

  for (std::size_t i = 0; i < check_of_.size() && check_sats_ > 1; ++i) {
    std::string& name = problem_.properties[i].name;
    if (check_of_[i] > 0) name += fmt::format("{}check {}", name.empty() ? "" : " in ", check_of_[i]);
  }
  return std::move(problem_);
}

}  // namespace catabs
