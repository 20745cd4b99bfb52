#include "check/check_proof.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/dependencies.h"
#include "check/induction_obligations.h"
#include "check/instantiation.h"
#include "check/well_formed.h"
#include "smt/solver.h"

namespace catabs {
namespace {

constexpr smt::Effort kEffort = 20 * smt::kOrdinary;

/// The facts hold by one structural induction over all datatypes.
std::vector<Claim> induction_steps(const Proof& proof) {
  const auto facts_of = [&](const Terms& values) {
    std::vector<LemmaUse> uses;
    for (const Term& value : values) {
      for (const Lemma& fact : proof.facts) {
        if (fact.arguments[0].sort() == value.sort()) uses.push_back({&fact, {value}});
      }
    }
    return uses;
  };
  std::vector<Claim> claims;
  std::unordered_set<Sort> done;
  for (const Lemma& fact : proof.facts) {
    const Sort sort = fact.arguments[0].sort();
    if (!done.insert(sort).second) continue;
    for (std::size_t index = 0; index < sort.constructors().size(); ++index) {
      const Term value = construct_fresh(sort, index);
      claims.push_back(
          {"the facts about " + to_string(sort) + " at constructor " + sort.constructors()[index].name,
           {},
           facts_of(value.args()),
           facts_of({value})});
    }
  }
  return claims;
}

std::string describe(const Clause& clause) {
  const std::string place = to_string(clause.place);
  return (clause.head ? "the clause of " + to_string(clause.head->predicate) : "the query") +
         (place.empty() ? "" : " at " + place);
}

/// For each clause, the theorem that it needs, as a lemma about the variables of the clause.
using ClauseTheorems = std::vector<std::optional<Lemma>>;

ClauseTheorems clause_theorems(const Problem& problem, const Proof& proof) {
  ClauseTheorems found(problem.clauses.size());
  for (const Theorem& theorem : proof.theorems) {
    if (!theorem.clause || *theorem.clause >= found.size()) continue;
    const Terms values = variables_of(problem.clauses[*theorem.clause]);
    const auto rest = theorem.variables.begin() + std::min(std::ssize(values), std::ssize(theorem.variables));
    const Terms arguments(theorem.variables.begin(), rest);
    if (!std::ranges::equal(arguments, values, {}, &Term::sort, &Term::sort)) continue;
    found[*theorem.clause] = Lemma{arguments, {rest, theorem.variables.end()}, theorem.formula};
  }
  return found;
}

std::vector<Claim> clause_claims(const Problem& problem, const Proof& proof, const ClauseTheorems& theorems) {
  PredicateMap<std::vector<const Lemma*>> lemmas = by_predicate(proof.lemmas);
  const auto add_uses = [&](const Atom& atom, std::vector<LemmaUse>& uses) {
    for (const Lemma* lemma : lemmas[atom.predicate]) uses.push_back({lemma, atom.args});
  };
  std::vector<Claim> claims;
  for (std::size_t index = 0; index < problem.clauses.size(); ++index) {
    const Clause& clause = problem.clauses[index];
    Claim claim{.subject = describe(clause), .constraints = clause.constraints, .facts = &proof.facts};
    if (!proof.theorems.empty()) claim.offered = variables_of(clause);
    if (theorems[index]) claim.premises.push_back({&*theorems[index], claim.offered});
    if (clause.head) add_uses(*clause.head, claim.conclusions);
    if (clause.head && claim.conclusions.empty()) continue;
    for (const Atom& atom : clause.body) add_uses(atom, claim.premises);
    claims.push_back(std::move(claim));
  }
  return claims;
}

smt::Answer refute(smt::Solver& solver, const Obligation& obligation) {
  solver.push();
  for (const Term& equation : obligation.equations) solver.add(equation);
  for (const Term& assumption : obligation.assumptions) solver.add(assumption);
  solver.add(negation(obligation.goal));
  const smt::Answer answer = solver.check();
  solver.pop();
  return answer;
}

}  // namespace

ProofCheck check_proof(const Problem& problem, std::size_t property, const Proof& proof) {
  ProofCheck check{check_well_formed(proof)};
  if (!check.fault.empty()) return check;
  MeasureTable measures;
  for (const Measure& measure : proof.measures) measures.emplace(measure.function, &measure);

  smt::Solver solver(kEffort);
  const auto record = [&](Obligation obligation, smt::Answer answer) {
    if (answer == smt::Answer::Unsat) {
      check.obligations.push_back(std::move(obligation));
      return true;
    }
    check.fault =
        (answer == smt::Answer::Sat ? "it does not satisfy " : "it could not be shown to satisfy ") +
        obligation.subject;
    check.unmet = std::move(obligation);
    return false;
  };
  for (const Obligation& obligation : induction_obligations(proof)) {
    if (!record(obligation, refute(solver, obligation))) return check;
  }
  const Problem cone = cone_of(problem, property);
  const ClauseTheorems theorems = clause_theorems(cone, proof);
  for (const auto& claims : {induction_steps(proof), clause_claims(cone, proof, theorems)}) {
    for (const Claim& claim : claims) {
      Obligation obligation = instantiate(claim, measures, Instances::OfMeasures);
      smt::Answer answer = refute(solver, obligation);
      if (answer != smt::Answer::Unsat && !measures.empty()) {
        obligation = instantiate(claim, measures, Instances::OfVariables);
        answer = refute(solver, obligation);
      }
      if (!record(std::move(obligation), answer)) return check;
    }
  }
  return check;
}

}  // namespace catabs
