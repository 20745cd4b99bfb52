#include "engines/counterexamples/shrink.h"

#include <map>

#include "chc/build.h"
#include "engines/counterexamples/deepening.h"
#include "engines/counterexamples/extract.h"

namespace catabs::refute {
namespace {

constexpr std::size_t kMostTrials = 300;
constexpr std::uint64_t kWorkPerTrial = 400'000;
constexpr std::uint64_t kWorkPerSlot = 200;
constexpr std::uint64_t kTotalWork = 5'000'000;

/// Larger inputs are left as they are: every trial copies them.
constexpr std::size_t kLargestInput = 2'000;

bool fits_within(const Term& value, std::size_t& nodes) {
  return nodes-- > 0 &&
         std::ranges::all_of(value.args(), [&](const Term& part) { return fits_within(part, nodes); });
}

using Offer = std::function<bool(const Term&)>;

/// Offers values that are one change smaller, until one is taken. It skips the first `skip`, and counts it
/// down.
bool offer_smaller(const Term& value, bool numbers, std::size_t& skip, const Offer& offer) {
  const auto propose = [&](const Term& smaller) { return skip > 0 ? (--skip, false) : offer(smaller); };
  if (numbers && value.sort().is_int()) {
    const mpz_class& whole = value.number().get_num();
    for (const int small : {0, 1, 2}) {
      if (whole >= 0 && whole <= small) return false;
      if (propose(integer(small))) return true;
    }
    return abs(whole) > 5 && propose(integer(whole / 2));
  }
  if (!value.is(Op::Construct)) return false;
  for (const Term& field : value.args()) {
    if (!numbers && field.sort() == value.sort() && propose(field)) return true;
  }
  for (std::size_t i = 0; i < value.args().size(); ++i) {
    const Offer in_place = [&](const Term& smaller) {
      Terms fields = value.args();
      fields[i] = smaller;
      return offer(value.with_args(std::move(fields)));
    };
    if (offer_smaller(value[i], numbers, skip, in_place)) return true;
  }
  return false;
}

class Shrinker {
 public:
  /// The last step of `derivation` has a head without arguments, or none.
  Shrinker(Program& program, Derivation derivation)
      : program_(program),
        best_(std::move(derivation)),
        clause_(program.problem.clauses[best_.steps.back().clause]),
        variables_(variables_of(clause_)) {
    Terms computed;
    Terms given;
    for (const Atom& atom : clause_.body) {
      const Procedure& procedure = program.procedures[program.procedure_of.at(atom.predicate)];
      for (std::size_t i = 0; i < atom.args.size(); ++i) {
        (procedure.is_output[i] ? computed : given).push_back(atom.args[i]);
      }
    }
    const Terms outputs = variables_of(computed);
    const Terms inputs = variables_of(given);
    for (std::size_t i = 0; i < variables_.size(); ++i) {
      if (std::ranges::count(inputs, variables_[i]) > std::ranges::count(outputs, variables_[i])) {
        inputs_.push_back(i);
      }
    }
  }

  Derivation run() {
    std::size_t nodes = kLargestInput;
    const auto fits = [&](std::size_t input) { return fits_within(best_.steps.back().values[input], nodes); };
    if (!std::ranges::all_of(inputs_, fits)) return std::move(best_);
    for (Terms before; before != best_.steps.back().values && !is_spent();) {
      before = best_.steps.back().values;
      for (const std::size_t input : inputs_) shrink_input(input, false);
      rank_numbers();
      for (const std::size_t input : inputs_) shrink_input(input, true);
    }
    return std::move(best_);
  }

 private:
  bool is_spent() const { return trials_ >= kMostTrials || work_ >= kTotalWork; }

  void shrink_input(std::size_t input, bool numbers) {
    std::size_t refused = 0;
    const Offer offer = [&](const Term& smaller) {
      Terms values = best_.steps.back().values;
      values[input] = smaller;
      const bool taken = is_spent() || try_values(values);
      if (!taken) ++refused;
      return taken;
    };
    for (bool changed = true; changed && !is_spent();) {
      std::size_t skip = refused;
      changed = offer_smaller(Term(best_.steps.back().values[input]), numbers, skip, offer);
    }
  }

  /// Replaces all integers by 0, 1, 2 and so on, in the same order.
  void rank_numbers() {
    Terms given;
    for (const std::size_t input : inputs_) given.push_back(best_.steps.back().values[input]);
    const auto is_number = [](const Term& term) { return term.sort().is_int(); };
    std::map<mpq_class, std::size_t> ranks;
    for (const Term& part : subterms(given)) {
      if (is_number(part)) ranks[part.number()];
    }
    std::size_t next = 0;
    for (auto& [number, rank] : ranks) rank = next++;
    Rewriter ranked([&](const Term& term) {
      return is_number(term) && ranks.contains(term.number()) ? integer(ranks.at(term.number())) : term;
    });
    const bool lowers = !ranks.empty() && (ranks.begin()->first < 0 || ranks.rbegin()->first >= next);
    if (lowers) try_values(ranked(best_.steps.back().values));
  }

  /// Of `wanted`, only the inputs count.
  bool try_values(const Terms& wanted) {
    ++trials_;
    const Step& last = best_.steps.back();
    Clause pinned = clause_;
    pinned.head.reset();
    for (const std::size_t input : inputs_) {
      pinned.constraints.push_back(equal(variables_[input], wanted[input]));
    }
    const Rule* rule = program_.compile(pinned, last.clause);
    if (rule == nullptr) return false;
    Deepening search(program_, {program_.queries(), {rule}}, Selection::NewestTest);
    std::optional<Derivation> found = search.run_until(kWorkPerTrial);
    work_ += search.work() + kWorkPerSlot * rule->slots;
    if (!found) return false;
    // The added equations may have changed the order of the variables.
    const Substitution values = bind(variables_of(pinned), found->steps.back().values);
    found->steps.back().values = substitute(variables_, values);
    best_ = std::move(*found);
    return true;
  }

  Program& program_;
  Derivation best_;
  const Clause& clause_;
  Terms variables_;
  std::vector<std::size_t> inputs_;
  std::size_t trials_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace

Derivation shrink(Program& program, Derivation derivation) {
  // Under `false :- ff`, the values are in the clause for ff.
  std::vector<Step> wrappers;
  while (derivation.steps.back().premises.size() == 1) {
    const Step& last = derivation.steps.back();
    if (!program.problem.clauses[last.clause].body.front().args.empty()) break;
    wrappers.push_back(last);
    derivation = steps_up_to(derivation, last.premises.front());
  }
  derivation = Shrinker(program, std::move(derivation)).run();
  for (; !wrappers.empty(); wrappers.pop_back()) {
    wrappers.back().premises = {derivation.steps.size() - 1};
    derivation.steps.push_back(std::move(wrappers.back()));
  }
  return derivation;
}

}  // namespace catabs::refute
