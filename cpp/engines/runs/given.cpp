#include "engines/runs/given.h"

#include <algorithm>

#include "evidence/parts.h"

namespace catabs::runs {

Given usable_part(const Proof& known, const Program& program, const Functions& functions) {
  const auto is_observer = [&](const RecursiveFunction& theirs) {
    const auto own = functions.find(theirs.symbol);
    return own != functions.end() && !is_unbounded(theirs.symbol.result()) &&
           own->second->descent == theirs.descent && own->second->body_at(theirs.parameters) == theirs.body;
  };
  Given given;
  for (const PredicateLemma& each : known.lemmas) {
    const Lemma& lemma = each.lemma;
    if (std::ranges::count(program.studied, each.predicate) > 0 && lemma.parameters.size() <= 1 &&
        !any_subterm(lemma.formula, &Term::is_quantifier) &&
        std::ranges::all_of(functions_under({lemma.formula}, known.functions), is_observer)) {
      given.lemmas.push_back(each);
    }
  }
  if (!given.lemmas.empty()) given.proof = known;
  return given;
}

}  // namespace catabs::runs
