#include "engines/invariants/forward_runs.h"

#include <numeric>

#include "support/interrupt.h"

namespace catabs {
namespace {

constexpr int kQuietRounds = 30;
constexpr int kBarrenRounds = 6;
constexpr int kRefutingRounds = 25;
constexpr int kWorkPerDerivation = 400;
/// Planning a clause is quadratic in its variables, and in its constraints and calls.
constexpr std::size_t kMostParts = 150;
/// At each call and each draw, before the search goes back further.
constexpr std::size_t kMostAtomsTried = 64;
constexpr std::size_t kValuesTried = 2;
constexpr Value kLeastNumber = -2;
constexpr std::size_t kNumbers = 7;

Positions all_positions(const Predicate& predicate) {
  Positions positions(predicate.arity());
  std::iota(positions.begin(), positions.end(), 0);
  return positions;
}

/// Its results are the arguments of the head and then the variables. Having no inputs, its calls keep their
/// order.
std::optional<Routine> routine_of(Clause clause, Interpreter& interpreter) {
  const auto is_plain = [](const Term& part) {
    return (part.sort().is_int() || part.sort().is_bool()) && !part.is_quantifier();
  };
  const Terms variables = variables_of(clause);
  const std::size_t actions = clause.constraints.size() + clause.body.size();
  if (variables.size() > kMostParts || actions > kMostParts ||
      !std::ranges::all_of(subterms(terms_of(clause)), is_plain))
    return {};
  Terms results = clause.head ? clause.head->args : Terms();
  results.insert(results.end(), variables.begin(), variables.end());
  clause.head = {Predicate("results", sorts_of(results)), results};
  return plan_routine(clause, all_positions, interpreter);
}

}  // namespace

void ForwardRuns::saturate(const std::vector<std::size_t>& clauses,
                           const std::function<bool(const Predicate&, const Tuple&)>& learn) {
  for (int quiet = 0, barren = 0; quiet < kQuietRounds && barren < kBarrenRounds; ++quiet, ++barren) {
    for (const std::size_t clause : clauses) {
      const Fact* fact = derive(clause);
      if (fact == nullptr) continue;
      barren = -1;
      if (learn(problem_.clauses[clause].head->predicate, fact->arguments)) quiet = -1;
    }
  }
}

std::optional<Derivation> ForwardRuns::refute() {
  for (int round = 0; round < kRefutingRounds; ++round) {
    for (std::size_t clause = 0; clause < problem_.clauses.size(); ++clause) {
      const Fact* fact = derive(clause);
      if (fact == nullptr || problem_.clauses[clause].head) continue;
      Derivation derivation;
      std::unordered_map<const Fact*, std::size_t> steps;
      add_steps(*fact, derivation, steps);
      return derivation;
    }
  }
  return {};
}

std::size_t ForwardRuns::add_steps(const Fact& fact, Derivation& derivation,
                                   std::unordered_map<const Fact*, std::size_t>& steps) {
  if (const auto found = steps.find(&fact); found != steps.end()) return found->second;
  Step step{fact.clause};
  for (const Term& variable : variables_of(problem_.clauses[fact.clause]))
    step.values.push_back(interpreter_.heap().decode(fact.variables[step.values.size()], variable.sort()));
  for (const Fact* premise : fact.premises) step.premises.push_back(add_steps(*premise, derivation, steps));
  derivation.steps.push_back(std::move(step));
  return steps[&fact] = derivation.steps.size() - 1;
}

/// Null unless a short random search finds an atom that is new.
const ForwardRuns::Fact* ForwardRuns::derive(std::size_t clause) {
  poll_interrupt();
  const auto [entry, is_new] = routines_.try_emplace(clause);
  if (is_new) entry->second = routine_of(problem_.clauses[clause], interpreter_);
  const std::optional<Routine>& routine = entry->second;
  draft_ = {clause};
  slots_.clear();
  work_left_ = kWorkPerDerivation;
  return routine ? extend(*routine, 0) : nullptr;
}

const ForwardRuns::Fact* ForwardRuns::conclude(const Routine& routine) {
  const std::optional<Atom>& head = problem_.clauses[draft_.clause].head;
  const std::size_t arity = head ? head->args.size() : 0;
  Tuple& arguments = draft_.arguments;
  arguments.clear();
  while (arguments.size() < arity)
    arguments.push_back(interpreter_.run(routine.results[arguments.size()], slots_));
  Table& table = head ? tables_[head->predicate] : refutations_;
  if (std::ranges::count(arguments, kUndefined) > 0 || !table.members.insert(arguments).second)
    return nullptr;
  for (std::size_t i = arity; i < routine.results.size(); ++i)
    draft_.variables.push_back(interpreter_.run(routine.results[i], slots_));
  return &table.facts.emplace_back(draft_);
}

/// On failure, the slots and the premises are as they were.
const ForwardRuns::Fact* ForwardRuns::extend(const Routine& routine, std::size_t next) {
  using enum Routine::Action::Kind;
  if (--work_left_ < 0) return nullptr;
  if (next == routine.actions.size()) return conclude(routine);
  const auto go_on_with = [&](std::span<const Value> values) {
    slots_.insert(slots_.end(), values.begin(), values.end());
    const Fact* fact = extend(routine, next + 1);
    slots_.resize(slots_.size() - values.size());
    return fact;
  };
  const Routine::Action& action = routine.actions[next];
  if (action.kind == Test)
    return interpreter_.run(action.operands[0], slots_) == 1 ? go_on_with({}) : nullptr;
  if (action.kind == Assign) {
    const Value value = interpreter_.run(action.operands[0], slots_);
    return value == kUndefined ? nullptr : go_on_with({&value, 1});
  }
  const Fact* fact = nullptr;
  if (action.kind == Draw) {
    const bool is_bool = routine.slots[slots_.size()].is_bool();
    for (std::size_t i = 0, first = random_.below(2); i < kValuesTried && fact == nullptr; ++i) {
      const Value value = is_bool ? static_cast<Value>((first + i) % 2)
                                  : kLeastNumber + static_cast<Value>(random_.below(kNumbers));
      fact = go_on_with({&value, 1});
    }
    return fact;
  }
  const std::deque<Fact>& known = tables_[action.callee].facts;
  const std::size_t tries = std::min(2 * known.size(), kMostAtomsTried);
  for (std::size_t i = 0; i < tries && work_left_ > 0 && fact == nullptr; ++i) {
    fact = go_on_with(draft_.premises.emplace_back(&known[random_.below(known.size())])->arguments);
    draft_.premises.pop_back();
  }
  return fact;
}

}  // namespace catabs
