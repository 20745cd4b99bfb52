#include "check/claims.h"

#include <algorithm>
#include <numeric>

#include "chc/build.h"
#include "check/descent.h"
#include "check/unfolding.h"
#include "support/components.h"

namespace catabs {
namespace {

/// Functions unfold best where the constructors are in plain sight, which takes a claim for each case.
constexpr std::size_t kMostCases = 64;

std::string subject_of(const Clause& clause) {
  const std::string place = to_string(clause.place);
  return (clause.head ? "the clause of " + to_string(clause.head->predicate) : "the query") +
         (place.empty() ? "" : " at " + place);
}

/// The sort of the first variable of its induction, if that is a datatype.
std::optional<Sort> induction_sort(const Theorem& theorem) {
  if (theorem.descent.empty() || !theorem.variables[theorem.descent[0]].sort().is_datatype()) return {};
  return theorem.variables[theorem.descent[0]].sort();
}

}  // namespace

Claims::Claims(const Problem& problem, const Proof& proof) : problem_(problem), proof_(proof) {
  for (std::size_t i = 0; i < proof.lemmas.size(); ++i) lemmas_[proof.lemmas[i].predicate].push_back(i);
  for (std::size_t i = 0; i < proof.theorems.size(); ++i) {
    if (proof.theorems[i].clause) clause_theorems_[*proof.theorems[i].clause].push_back(i);
  }
}

std::vector<Claim> Claims::of_functions() {
  const std::vector<RecursiveFunction>& functions = proof_.functions;
  const auto position = [&](const Term& application) {
    return static_cast<std::size_t>(theory_.functions.at(application.symbol()) - functions.data());
  };
  const auto callees = [&](std::size_t caller) {
    std::vector<std::size_t> found;
    std::ranges::transform(calls_in({functions[caller].body}), std::back_inserter(found), position);
    return found;
  };
  std::vector<std::size_t> all(functions.size());
  std::iota(all.begin(), all.end(), 0);
  std::vector<Claim> claims;
  for (const std::vector<std::size_t>& group : strong_components(all, callees)) {
    for (const std::size_t caller : group) {
      const RecursiveFunction& function = functions[caller];
      const Term ends = all_calls(function.body, [&](const Term& application) {
        const std::size_t callee = position(application);
        if (std::ranges::find(group, callee) == group.end()) return boolean(true);
        return descends({application.args(), functions[callee].descent, callee},
                        {function.parameters, function.descent, caller});
      });
      if (ends.is(Op::True)) continue;
      claims.push_back({.subject = "the termination of " + function.symbol.name(),
                        .conclusions = {{&views_.emplace_back(Lemma{.formula = ends})}},
                        .nearest = Reach::Hints,
                        .farthest = Reach::Hints});
    }
  }
  return claims;
}

std::vector<Claim> Claims::of_theorems() {
  std::vector<Claim> claims;
  for (std::size_t group = 0, end = 0; group < proof_.theorems.size(); group = end) {
    end = proof_.group_end(group);
    for (std::size_t index = group; index < end; ++index) {
      const Theorem& theorem = proof_.theorems[index];
      if (theorem.has_hints() || !induction_sort(theorem)) claims.push_back(by_hints(index, group));
    }
    add_structural_induction(group, end, claims);
  }
  return claims;
}

Claim Claims::by_hints(std::size_t index, std::size_t group) {
  const Theorem& theorem = proof_.theorems[index];
  Claim claim{.subject = "theorem " + std::to_string(index + 1),
              .conclusions = {use(index, theorem.variables)},
              .theorems = group,
              .unfoldings = theorem.unfoldings,
              .nearest = Reach::Hints,
              .farthest = theorem.has_hints() ? Reach::Hints : Reach::Variables};
  for (const auto& [used, values] : theorem.instances) {
    claim.premises.push_back(use(used, values));
    if (used < group) continue;
    claim.premises.back().guard =
        descends({values, proof_.theorems[used].descent, used}, {theorem.variables, theorem.descent, index});
  }
  return claim;
}

/// A field is below the value that holds it, so each theorem of the group may be assumed of it.
void Claims::add_structural_induction(std::size_t group, std::size_t group_end, std::vector<Claim>& claims) {
  const auto said_of = [&](const Terms& values, bool is_conclusion) {
    std::vector<LemmaUse> uses;
    for (const Term& value : values) {
      for (std::size_t index = group; index < group_end; ++index) {
        const Theorem& theorem = proof_.theorems[index];
        if (induction_sort(theorem) != value.sort() || (is_conclusion && theorem.has_hints())) continue;
        uses.push_back(use(index, {theorem.descent[0]}, {value}));
      }
    }
    return uses;
  };
  std::unordered_set<Sort> done;
  for (std::size_t index = group; index < group_end; ++index) {
    const std::optional<Sort> sort = induction_sort(proof_.theorems[index]);
    if (!sort || proof_.theorems[index].has_hints() || !done.insert(*sort).second) continue;
    for (std::size_t constructor = 0; constructor < sort->constructors().size(); ++constructor) {
      const Term value = construct_fresh(*sort, constructor);
      claims.push_back({.subject = "the facts about " + to_string(*sort) + " at constructor " +
                                   sort->constructors()[constructor].name,
                        .premises = said_of(value.args(), false),
                        .conclusions = said_of({value}, true),
                        .theorems = group});
    }
  }
}

std::vector<Claim> Claims::of_clause(const Clause& clause) {
  if (clause.head && !lemmas_.contains(clause.head->predicate)) return {};
  Claim common{.subject = subject_of(clause), .theorems = proof_.theorems.size()};
  if (!clause_theorems_.empty()) {
    common.offered = variables_of(clause);
    common.nearest = Reach::Hints;
    for (const std::size_t index : clause_theorems_[ClauseKey::of(clause)]) {
      std::vector<Sort> sorts = sorts_of(proof_.theorems[index].variables);
      sorts.resize(std::min(sorts.size(), common.offered.size()));
      if (sorts == sorts_of(common.offered)) common.premises.push_back(use(index, common.offered));
    }
  }
  // Splitting renames the variables of which a clause's theorem speaks.
  const std::size_t most_cases = proof_.functions.empty() || !common.premises.empty() ? 0 : kMostCases;
  std::vector<Claim> claims;
  for (auto& [one, guards] : unfold_calls(clause, problem_, index_, unfolded_, most_cases)) {
    Claim& claim = claims.emplace_back(common);
    claim.constraints = one.constraints;
    for (std::size_t i = 0; i < one.body.size(); ++i) add_lemmas(one.body[i], guards[i], claim.premises);
    if (one.head) add_lemmas(*one.head, {}, claim.conclusions);
    claim.clause = std::move(one);
  }
  return claims;
}

LemmaUse Claims::use(std::size_t theorem, const std::vector<std::size_t>& positions, Terms values) {
  const Terms& variables = proof_.theorems[theorem].variables;
  Lemma& view = views_.emplace_back(Lemma{.formula = proof_.theorems[theorem].formula});
  for (std::size_t i = 0; i < variables.size(); ++i) {
    (std::ranges::find(positions, i) == positions.end() ? view.parameters : view.arguments)
        .push_back(variables[i]);
  }
  return {&view, std::move(values), theorem};
}

LemmaUse Claims::use(std::size_t theorem, const Terms& first_values) {
  std::vector<std::size_t> positions(first_values.size());
  std::iota(positions.begin(), positions.end(), 0);
  return use(theorem, positions, first_values);
}

void Claims::add_lemmas(const Atom& atom, const Term& guard, std::vector<LemmaUse>& uses) const {
  const auto found = lemmas_.find(atom.predicate);
  if (found == lemmas_.end()) return;
  for (const std::size_t index : found->second) {
    uses.push_back({&proof_.lemmas[index].lemma, atom.args, proof_.theorems.size() + index, guard});
  }
}

}  // namespace catabs
