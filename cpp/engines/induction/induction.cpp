#include "engines/induction/induction.h"

#include <algorithm>

#include "analysis/functions/patterns.h"
#include "engines/induction/given.h"
#include "engines/induction/model.h"
#include "engines/induction/polynomials.h"
#include "engines/induction/search.h"
#include "engines/induction/term_bank.h"

namespace catabs {
namespace induction {
namespace {

constexpr std::size_t kFewSteps = 150'000;
constexpr std::size_t kManySteps = 1'000'000;
constexpr std::size_t kMostSteps = 4'000'000;
constexpr std::size_t kSmallEquation = 5;
constexpr std::size_t kLargeEquation = 8;

/// Terms are walked as trees, so they must be small, and no rewriting may go under a quantifier.
bool is_in_scope(const Problem& problem) {
  constexpr std::size_t kLargestTree = 5'000;
  return std::ranges::all_of(problem.clauses, [](const Clause& clause) {
    const Terms terms = terms_of(clause);
    return tree_size(terms) <= kLargestTree && std::ranges::none_of(subterms(terms), &Term::is_quantifier);
  });
}

/// The stages go from cheap and directed to dear and blind.
std::optional<Proof> find_proof(Context& context, const Problem& cone) {
  const FunctionalProgram& program = context.analysis().functions();
  Tester tester;
  tester.interpreter().define(program.runnable());
  const Library library = library_for(sorts_around(program.runnable()), program.functions, tester);
  Search search(cone, program.functions, library, tester);
  const auto use_store = [&] {
    return search.adopt(context.known()) || search.use(stored_statements(context.known(), program));
  };

  if (std::optional<Guess> model = functional_model(cone, program, tester)) {
    search.add_model(std::move(*model));
    if (search.glance()) return search.proof();
  }
  if (std::optional<Proof> proof = prove_by_polynomials(cone, program, tester)) return proof;
  if (search.has_models() && (use_store() || search.generalize(kFewSteps / 4) || search.lay_ground() ||
                              search.generalize(kFewSteps)))
    return search.proof();
  if (std::optional<Guess> model = lawful_model(cone, program, library, tester)) {
    search.add_model(std::move(*model));
    if (search.glance() || search.lay_ground() || search.generalize(kFewSteps)) return search.proof();
  }
  if (!search.has_models()) return {};
  const std::vector<Terms> others = is_in_scope(context.problem())
                                        ? other_properties(context.problem(), context.property(), program)
                                        : std::vector<Terms>();
  const std::vector<std::function<bool()>> stages{[&] { return search.use(others); },
                                                  [&] { return search.find_laws(); },
                                                  [&] { return search.explore(kSmallEquation); },
                                                  [&] { return search.generalize(kManySteps); },
                                                  [&] { return search.explore(kLargeEquation); },
                                                  [&] { return search.find_laws(); },
                                                  [&] { return search.generalize(kMostSteps); }};
  for (const std::function<bool()>& stage : stages) {
    context.publish(search.take_news());
    if (use_store() || stage()) return search.proof();
  }
  context.publish(search.take_news());
  return {};
}

}  // namespace
}  // namespace induction

Finding prove_by_induction(Context& context) {
  context.phase("induction");
  const Problem cone = cone_of(context.problem(), context.property());
  const std::optional<Proof> proof =
      induction::is_in_scope(cone) ? induction::find_proof(context, cone) : std::nullopt;
  return proof ? context.accept(*proof, "structural induction") : Finding();
}

}  // namespace catabs
