#include "engines/contracts/contracts.h"

#include "engines/contracts/candidates.h"
#include "engines/contracts/sieve.h"

namespace catabs {
namespace {

constexpr Sieve::Limits kThorough{Reach::Variables, smt::kOrdinary};

void settle_what_follows(Context& context, Sieve& sieve, const std::string& method) {
  for (const std::size_t property : context.open_properties()) {
    const std::optional<Proof> proof = context.is_open(property) ? sieve.proof_of(property) : std::nullopt;
    // A lemma that no step needs may still have suggested an instance of another.
    if (proof && !context.settle(property, *proof, method))
      context.settle(property, sieve.survivors(), method);
  }
  context.count("solver calls", sieve.solver_calls());
}

}  // namespace

Finding check_contracts(Context& context) {
  const Problem& problem = context.problem();
  if (!context.known().lemmas.empty()) {
    context.phase("using known lemmas");
    Sieve sieve(problem, context.known(), {}, kThorough);
    settle_what_follows(context, sieve, "the lemmas already proved");
  }
  const std::vector<std::size_t> open = context.open_properties();
  if (open.empty()) return {};

  context.phase("reading contracts");
  const StatedLemmas stated(context.analysis(), context.known(), open);
  context.phase("checking contracts");
  context.count("candidates", stated.candidates.statements());
  Sieve sieve(problem, stated.known, stated.candidates, kThorough);
  settle_what_follows(context, sieve, "the contracts as they stand");
  if (!context.open_properties().empty()) context.publish(sieve.news());
  return {};
}

}  // namespace catabs
