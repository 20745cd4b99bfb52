#include "analysis/helpers.h"

#include <algorithm>

#include "analysis/cases.h"
#include "chc/build.h"
#include "smt/solver.h"

namespace catabs {
namespace {

/// Helpers that call each other twice double in size at each level.
constexpr std::size_t kMostSubterms = 20'000;

}  // namespace

PredicateLemma Helper::lemma() const {
  const Term exact = quantify(Op::Exists, locals, formula);
  const Term plain = locals.empty() ? exact : smt::eliminate_quantifiers(exact);
  return {predicate, {arguments, {}, plain ? plain : exact}};
}

std::optional<std::string> Helpers::inline_call(const Atom& atom, Case& caller) {
  if (const auto known = flaws_.find(atom.predicate); known != flaws_.end()) return known->second;
  if (!positions_.contains(atom.predicate)) {
    flaws_[atom.predicate] = to_string(atom.predicate) + " is recursive";  // If it is met again meanwhile.
    if (const auto flaw = read(atom.predicate)) return flaws_[atom.predicate] = *flaw;
    flaws_.erase(atom.predicate);
  }
  const Helper& helper = used_[positions_.at(atom.predicate)];
  Substitution instance = bind(helper.arguments, atom.args);
  for (const Term& local : helper.locals) caller.locals.push_back(instance[local] = fresh_copy(local));
  caller.conditions.push_back(substitute(helper.formula, instance));
  return std::nullopt;
}

std::optional<std::string> Helpers::read(const Predicate& predicate) {
  const std::vector<Sort>& sorts = predicate.sorts();
  if (!std::all_of(sorts.begin(), sorts.end(), [](Sort sort) { return sort.is_basic(); })) {
    return to_string(predicate) + " takes a datatype";
  }
  Helper helper{predicate, fresh_atom(predicate).args};
  Terms ways;
  for (std::size_t position : index_.defining(predicate)) {
    const Clause clause = rename_apart(problem_.clauses[position]);
    Case way{.locals = variables_of(clause)};
    for (std::size_t i = 0; i < sorts.size(); ++i) {
      way.conditions.push_back(equal(helper.arguments[i], clause.head->args[i]));
    }
    way.conditions.insert(way.conditions.end(), clause.constraints.begin(), clause.constraints.end());
    for (const Atom& atom : clause.body) {
      if (auto flaw = inline_call(atom, way)) return flaw;
    }
    if (const std::optional<Case> solved = solve_locals(std::move(way))) {
      ways.push_back(conjunction(solved->conditions));
      helper.locals.insert(helper.locals.end(), solved->locals.begin(), solved->locals.end());
    }
  }
  helper.formula = disjunction(ways);
  if (subterms({helper.formula}).size() > kMostSubterms)
    return to_string(predicate) + " is too large to inline";
  positions_[predicate] = used_.size();
  used_.push_back(std::move(helper));
  return std::nullopt;
}

}  // namespace catabs
