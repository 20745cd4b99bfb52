#include "evidence/parts.h"

namespace catabs {
namespace {

Terms statement_terms(const Proof& proof) {
  Terms terms;
  for (const PredicateLemma& entry : proof.lemmas) terms.push_back(entry.lemma.formula);
  for (const Theorem& theorem : proof.theorems) {
    terms.push_back(theorem.formula);
    terms.insert(terms.end(), theorem.unfoldings.begin(), theorem.unfoldings.end());
    for (const TheoremUse& use : theorem.instances)
      terms.insert(terms.end(), use.values.begin(), use.values.end());
  }
  return terms;
}

}  // namespace

std::vector<RecursiveFunction> functions_under(const Terms& roots,
                                               const std::vector<RecursiveFunction>& functions) {
  std::unordered_map<Symbol, Term> unreached;
  for (const RecursiveFunction& function : functions) unreached.emplace(function.symbol, function.body);
  for (Terms pending = roots; !pending.empty() && !unreached.empty();) {
    for (const Term& application : calls_in(std::exchange(pending, {}))) {
      if (auto reached = unreached.extract(application.symbol())) pending.push_back(reached.mapped());
    }
  }
  std::vector<RecursiveFunction> kept;
  for (const RecursiveFunction& function : functions) {
    if (!unreached.contains(function.symbol)) kept.push_back(function);
  }
  return kept;
}

void keep_hinted_theorems(const Proof& proof, std::vector<bool>& kept) {
  std::vector<std::size_t> pending;
  for (std::size_t index = 0; index < proof.theorems.size(); ++index) {
    if (kept[index]) pending.push_back(index);
  }
  while (!pending.empty()) {
    const Theorem& theorem = proof.theorems[pending.back()];
    pending.pop_back();
    for (const TheoremUse& use : theorem.instances) {
      if (!kept.at(use.theorem)) pending.push_back(use.theorem);
      kept[use.theorem] = true;
    }
  }
}

Proof part_of(const Proof& proof, std::vector<bool> kept) {
  keep_hinted_theorems(proof, kept);
  Proof part{.unfolded = proof.unfolded};
  std::vector<std::size_t> places(proof.theorems.size());
  bool group_has_begun = false;
  for (std::size_t index = 0; index < proof.theorems.size(); ++index) {
    group_has_begun = group_has_begun && proof.theorems[index].joins_previous;
    if (!kept[index]) continue;
    places[index] = part.theorems.size();
    part.theorems.emplace_back(proof.theorems[index]).joins_previous = std::exchange(group_has_begun, true);
  }
  for (Theorem& theorem : part.theorems) {
    for (TheoremUse& use : theorem.instances) use.theorem = places[use.theorem];
  }
  for (std::size_t index = 0; index < proof.lemmas.size(); ++index) {
    if (kept[proof.theorems.size() + index]) part.lemmas.push_back(proof.lemmas[index]);
  }
  part.functions = functions_under(statement_terms(part), proof.functions);
  return part;
}

Proof restricted_to(const Proof& proof, const std::unordered_set<Predicate>& predicates) {
  std::vector<bool> kept(proof.theorems.size(), true);
  for (const PredicateLemma& entry : proof.lemmas) kept.push_back(predicates.contains(entry.predicate));
  Proof part = part_of(proof, std::move(kept));
  std::erase_if(part.unfolded, [&](const Predicate& predicate) { return !predicates.contains(predicate); });
  return part;
}

Proof rewrite(Proof proof, Rewriter& rewriter) {
  for (RecursiveFunction& function : proof.functions) function.body = rewriter(function.body);
  for (PredicateLemma& entry : proof.lemmas) entry.lemma.formula = rewriter(entry.lemma.formula);
  for (Theorem& theorem : proof.theorems) {
    theorem.formula = rewriter(theorem.formula);
    theorem.unfoldings = rewriter(theorem.unfoldings);
    for (TheoremUse& use : theorem.instances) use.values = rewriter(use.values);
  }
  return proof;
}

}  // namespace catabs
