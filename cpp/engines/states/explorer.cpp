#include "engines/states/explorer.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/dependencies.h"

namespace catabs::states {
namespace {

constexpr std::size_t kMostStates = 20'000;
/// An argument that takes more is probably an unbounded counter.
constexpr std::size_t kMostValues = 1'100;
/// So is one that takes more than this, once there are too many states.
constexpr std::size_t kManyValues = 30;
/// More states than this at one step of a path are merged.
constexpr std::size_t kWidestPath = 100;

bool covers(const Values& general, const Values& special) {
  return std::ranges::equal(general, special,
                            [](Value left, Value right) { return left == kUnknown || left == right; });
}

/// Adds, for each argument of the atom, how many literals the clause equates it with.
void count_literals(const Clause& clause, const Atom& atom, std::vector<std::size_t>& counts) {
  TermMap<std::size_t> literals;
  for (const Term& term : subterms(clause.constraints)) {
    if (term.is(Op::Eq) && term[0].is_value() != term[1].is_value())
      ++literals[term[term[0].is_value() ? 1 : 0]];
  }
  for (std::size_t i = 0; i < counts.size(); ++i)
    counts[i] += atom.args[i].is_value() ? 1 : literals[atom.args[i]];
}

/// The states are sorted and agree before `position`. The formula branches as a trie does.
Term one_of(std::span<const Values* const> states, const Terms& arguments, std::size_t position,
            const ValueTable& table) {
  if (position == arguments.size()) return boolean(!states.empty());
  Terms cases;
  while (!states.empty()) {
    const Value value = (*states.front())[position];
    const auto count = static_cast<std::size_t>(
        std::ranges::find_if(states, [&](const Values* state) { return (*state)[position] != value; }) -
        states.begin());
    Terms parts = conjuncts(one_of(states.first(count), arguments, position + 1, table));
    parts.insert(parts.begin(), table.formula(arguments[position], value));
    cases.push_back(conjunction(parts));
    states = states.subspan(count);
  }
  return disjunction(cases);
}

}  // namespace

Explorer::Explorer(const Problem& problem, std::size_t property) : locations_(1) {
  const std::unordered_set<Predicate> reached = reached_from(problem, queried_predicates(problem, property));
  PredicateMap<std::size_t> numbers;
  const auto location_of = [&](const Predicate& predicate) {
    const auto [entry, is_new] = numbers.try_emplace(predicate, locations_.size());
    if (is_new) {
      Location& location = locations_.emplace_back(Location{
          predicate, {}, std::vector<bool>(predicate.arity()), std::vector<std::size_t>(predicate.arity())});
      for (const Sort sort : predicate.sorts()) location.tracked.push_back(sort.is_bool());
    }
    return entry->second;
  };
  for (std::size_t i = 0; i < problem.clauses.size(); ++i) {
    const Clause& clause = problem.clauses[i];
    if (clause.head ? !reached.contains(clause.head->predicate) : clause.property != property) continue;
    const std::size_t caller = clause.body.empty() ? 0 : location_of(clause.body.front().predicate);
    (clause.body.empty() ? facts_ : locations_[caller].rules).push_back(rules_.size());
    rule_of_clause_.emplace(i, rules_.size());
    rules_.push_back({i, clause.head ? location_of(clause.head->predicate) : 0, Stepper(clause, table_)});
    if (clause.head) count_literals(clause, *clause.head, locations_[rules_.back().location].literals);
    if (!clause.body.empty()) count_literals(clause, clause.body.front(), locations_[caller].literals);
  }
}

std::size_t Explorer::work() const {
  std::size_t total = 0;
  for (const Rule& rule : rules_) total += rule.stepper.work;
  return total;
}

Explorer::Outcome Explorer::explore() {
  states_.clear();
  for (Location& location : locations_) {
    location.reached.clear();
    location.partial.clear();
    location.seen.assign(location.tracked.size(), {});
  }
  for (std::size_t next = 0; next <= states_.size(); ++next) {
    const std::optional<std::size_t> parent = next == 0 ? std::nullopt : std::optional(next - 1);
    const Values call = parent ? *states_[*parent].values : Values();
    for (const std::size_t index :
         parent ? locations_[rules_[states_[*parent].rule].location].rules : facts_) {
      Rule& rule = rules_[index];
      for (const Values& values : rule.stepper.successors(call, locations_[rule.location].tracked)) {
        if (!add_state(index, parent, values)) return explore();
        if (rule.location == 0) return Outcome::ReachedQuery;
      }
    }
    if (states_.size() > kMostStates) return give_up_counters(kManyValues) ? explore() : Outcome::TooLarge;
  }
  return Outcome::Closed;
}

bool Explorer::add_state(std::size_t rule, std::optional<std::size_t> parent, const Values& values) {
  Location& location = locations_[rules_[rule].location];
  if (location.reached.contains(values) ||
      std::ranges::any_of(location.partial, [&](const Values* other) { return covers(*other, values); }))
    return true;
  const Values* added = &*location.reached.insert(values).first;
  states_.push_back({rule, parent, added});
  bool is_partial = false;
  bool has_counter = false;
  for (std::size_t i = 0; i < values.size(); ++i) {
    is_partial = is_partial || (location.tracked[i] && values[i] == kUnknown);
    location.seen[i].insert(values[i]);
    has_counter = has_counter || location.seen[i].size() > kMostValues;
  }
  if (is_partial) location.partial.push_back(added);
  return !has_counter || !give_up_counters(kMostValues);
}

bool Explorer::give_up_counters(std::size_t most_values) {
  bool found = false;
  for (Location& location : locations_) {
    for (std::size_t i = 0; i < location.seen.size(); ++i) {
      if (location.seen[i].size() <= most_values) continue;
      location.tracked[i] = false;
      location.given_up[i] = found = true;
    }
  }
  return found;
}

std::vector<PredicateLemma> Explorer::invariants() const {
  std::vector<PredicateLemma> lemmas;
  for (const Location& location : std::span(locations_).subspan(1)) {
    std::vector<const Values*> kept;
    for (const Values& state : location.reached) {
      const auto is_wider = [&](const Values* other) { return other != &state && covers(*other, state); };
      if (std::ranges::none_of(location.partial, is_wider)) kept.push_back(&state);
    }
    const Terms arguments = fresh_atom(location.predicate).args;
    lemmas.push_back({location.predicate, {arguments, {}, one_of(kept, arguments, 0, table_)}});
  }
  return lemmas;
}

Explorer::Path Explorer::path() const {
  Path moves;
  for (std::optional<std::size_t> at = states_.size() - 1; at; at = states_[*at].parent)
    moves.push_back({rules_[states_[*at].rule].clause, *states_[*at].values});
  std::ranges::reverse(moves);
  return moves;
}

bool Explorer::is_feasible(const Path& path) {
  std::set<Values> states{{}};
  for (const Move& move : path) {
    Rule& rule = rules_[rule_of_clause_.at(move.clause)];
    std::set<Values> next;
    for (const Values& state : states)
      next.merge(rule.stepper.successors(state, locations_[rule.location].tracked, move.state));
    if (next.empty()) return false;
    // Keeping only what they all agree on loses no run.
    if (next.size() > kWidestPath) {
      Values common = *next.begin();
      for (const Values& state : next)
        for (std::size_t i = 0; i < common.size(); ++i)
          common[i] = common[i] == state[i] ? common[i] : kUnknown;
      next = {common};
    }
    states = std::move(next);
  }
  return true;
}

void Explorer::track(Arguments arguments, bool tracked) {
  for (const auto& [location, position] : arguments) locations_[location].tracked[position] = tracked;
}

/// All candidates are tracked, and rule out the path. Those that can be spared are dropped, by halves.
void Explorer::track_needed(const Path& path, Arguments candidates) {
  track(candidates, false);
  if (!is_feasible(path)) return;
  track(candidates, true);
  if (candidates.size() == 1) return;
  track_needed(path, candidates.first(candidates.size() / 2));
  track_needed(path, candidates.subspan(candidates.size() / 2));
}

bool Explorer::refine(const Path& path) {
  std::set<Argument> untracked;
  for (const Move& move : path) {
    const std::size_t index = rules_[rule_of_clause_.at(move.clause)].location;
    const Location& location = locations_[index];
    for (std::size_t i = 0; i < location.tracked.size(); ++i)
      if (!location.tracked[i] && !location.given_up[i]) untracked.emplace(index, i);
  }
  // Flags and state numbers are tried first, since each further argument multiplies the cases.
  std::vector<Argument> candidates(untracked.begin(), untracked.end());
  std::ranges::stable_sort(
      candidates, {}, [&](const Argument& each) { return locations_[each.first].literals[each.second]; });
  for (std::size_t count = 1; count / 2 < candidates.size(); count *= 2) {
    const Arguments tried = Arguments(candidates).last(std::min(count, candidates.size()));
    track(tried, true);
    if (is_feasible(path)) continue;
    track_needed(path, tried);
    return std::ranges::any_of(
        tried, [&](const Argument& each) { return locations_[each.first].tracked[each.second]; });
  }
  return false;
}

}  // namespace catabs::states
