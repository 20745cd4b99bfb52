#include "finite_model.h"

#include <algorithm>
#include <cctype>
#include <list>

#include "chc/build.h"
#include "chc/evaluate.h"
#include "chc/operators.h"

namespace catabs {
namespace {

Terms few_values(Sort sort, int depth = 2) {
  if (sort.is_bool()) return {boolean(false), boolean(true)};
  if (sort.is_numeric()) return {number(0, sort), number(1, sort), number(2, sort)};
  if (sort == Sort::string()) return {find_literal("", sort), find_literal("a", sort)};
  Terms values;
  if (sort.is_bit_vector()) {
    for (const char* value : {"0", "1", "2", "3"}) values.push_back(find_literal(value, sort));
  } else if (sort.kind() == SortKind::Array) {
    for (const Term& low : few_values(Sort::boolean()))
      for (const Term& high : few_values(Sort::boolean()))
        values.push_back(make(Op::Store, {const_array(sort, low), boolean(true), high}));
  }
  for (std::size_t c = 0; c < sort.constructors().size() && depth > 0; ++c) {
    std::vector<Terms> tuples(1);
    for (const Field& field : sort.constructors()[c].fields) {
      for (const Terms& tuple : std::exchange(tuples, {}))
        for (const Term& value : few_values(field.sort, depth - 1))
          tuples.emplace_back(tuple).push_back(value);
    }
    for (const Terms& tuple : tuples) values.push_back(construct(sort, c, tuple));
  }
  return values;
}

/// Equal arrays become one term.
Term canonical(const Term& value) {
  if (value.sort().kind() != SortKind::Array) return value;
  const auto at = [&](bool index) { return evaluate(make(Op::Select, {value, boolean(index)})); };
  return make(Op::Store, {const_array(value.sort(), at(false)), boolean(true), at(true)});
}

/// Null if a variable lacks its value. What SMT-LIB leaves open gets some fixed value.
Term value_of(const Term& term, Substitution& values) {
  if (term.is_value()) return term;
  if (term.is_variable()) return values.contains(term) ? values.at(term) : Term();
  if (term.is_quantifier()) {
    const Term inner =
        quantify(term.op(), {term.args().begin() + 1, term.args().end() - 1}, term.args().back());
    Term neutral = boolean(term.is(Op::Forall));
    for (const Term& value : few_values(term[0].sort())) {
      values[term[0]] = value;
      Term truth = value_of(inner, values);
      values.erase(term[0]);
      if (truth != neutral) return truth;
    }
    return neutral;
  }
  Terms args;
  for (const Term& arg : term.args()) {
    args.push_back(value_of(arg, values));
    if (!args.back()) return {};
    if (term.is(Op::Ite)) return value_of(term[args[0].is(Op::True) ? 1 : 2], values);
  }
  const Term value = evaluate(term.with_args(std::move(args)));
  return value ? value : default_value(term.sort());
}

bool is_function(const Predicate& predicate) { return predicate.name().starts_with("rec"); }

/// That the predicate has some fact.
Term is_inhabited(const Predicate& predicate) { return call(Symbol("some " + predicate.name(), {}), {}); }

/// Whether the clause asks for any fact of a predicate, as `query` does, which may lie beyond the few values.
bool asks_for_any(const Clause& clause) {
  return clause.constraints.empty() && clause.body.size() == 1 && !is_function(clause.body[0].predicate) &&
         (!clause.head || clause.head->args.empty()) && variables_of(clause) == clause.body[0].args;
}

class Grounder {
 public:
  using Found = std::function<void(Substitution&)>;

  explicit Grounder(const Problem& problem) : problem_(problem), index_(problem) {}

  /// Calls `found` for all values that meet the goals, which are constraints and atoms of functions.
  void solve(Terms goals, Substitution values, const Terms& variables, const Found& found) {
    for (std::size_t before = 0; before != goals.size();) {
      before = goals.size();
      for (const Term& goal : std::exchange(goals, {})) {
        const Term truth = attempt(goal, values, goals);
        if (truth && truth.is(Op::False)) return;
      }
    }
    const Term next = next_variable(goals, values, variables);
    if (!next && goals.empty()) return found(values);
    if (!next) return solve(goals, values, variables, found);
    for (const Term& value : few_values(next.sort())) {
      values[next] = value;
      solve(goals, values, variables, found);
    }
  }

  static Terms goals_of(const Clause& clause) {
    Terms goals = clause.constraints;
    for (const Atom& atom : clause.body)
      if (is_function(atom.predicate)) goals.push_back(call(atom.predicate, atom.args));
    return goals;
  }

 private:
  /// The truth of the goal, after which it may have given a variable its value; else it goes to `later`.
  Term attempt(const Term& goal, Substitution& values, Terms& later) {
    if (goal.is(Op::Apply)) {
      Terms inputs;
      for (std::size_t i = 0; i + 1 < goal.args().size(); ++i) inputs.push_back(value_of(goal[i], values));
      if (std::ranges::count(inputs, Term()) == 0)
        return attempt(equal(goal.args().back(), result_of(goal.symbol(), inputs)), values, later);
    } else if (Term truth = value_of(goal, values)) {
      return truth;
    }
    for (std::size_t side = 0; side < 2 && goal.is(Op::Eq); ++side) {
      const Term value = value_of(goal[1 - side], values);
      const Term& pattern = goal[side];
      if (!value || !(pattern.is_variable() || pattern.is(Op::Construct))) continue;
      if (pattern.is_variable()) return values[pattern] = value, boolean(true);
      if (pattern.constructor() != value.constructor()) return boolean(false);
      for (std::size_t i = 0; i < value.args().size(); ++i)
        if (attempt(equal(pattern[i], value[i]), values, later) == boolean(false)) return boolean(false);
      return boolean(true);
    }
    later.push_back(goal);
    return {};
  }

  /// The script's own variables have few values. Any other that a goal defines may lie beyond them.
  static Term next_variable(const Terms& goals, const Substitution& values, const Terms& variables) {
    TermSet defined;
    for (const Term& goal : goals) {
      if (goal.is(Op::Eq)) defined.insert(goal[0]);
      for (const Term& part :
           goal.is(Op::Eq) || goal.is(Op::Apply) ? variables_of({goal.args().back()}) : Terms())
        if (goal.is(Op::Apply) || part == goal[1]) defined.insert(part);
    }
    Term best;
    int best_rank = 0;
    for (const Term& variable : variables) {
      const bool is_own = std::string_view("xyzXYZ").find(variable.name()[0]) != std::string_view::npos;
      const bool is_finite = !variable.sort().is_numeric() && variable.sort() != Sort::string() &&
                             !is_recursive(variable.sort());
      const int rank = is_finite                    ? (defined.contains(variable) ? 3 : 5)
                       : is_own                     ? 4
                       : defined.contains(variable) ? 1
                                                    : 2;
      if (values.contains(variable) || rank <= best_rank) continue;
      best = variable;
      best_rank = rank;
    }
    return best;
  }

  Term result_of(const Predicate& function, const Terms& inputs) {
    TermSet results;
    for (const std::size_t index : index_.defining(function)) {
      const Clause& clause = problem_.clauses[index];
      Terms goals;
      goals.reserve(inputs.size());
      for (std::size_t i = 0; i < inputs.size(); ++i) goals.push_back(equal(clause.head->args[i], inputs[i]));
      std::ranges::copy(goals_of(clause), std::back_inserter(goals));
      solve(goals, {}, variables_of(clause), [&](Substitution& values) {
        results.insert(canonical(value_of(clause.head->args.back(), values)));
      });
    }
    if (results.size() != 1) throw std::logic_error(function.name() + " is no function");
    return *results.begin();
  }

  const Problem& problem_;
  ClauseIndex index_;
};

}  // namespace

std::vector<bool> violations(const Problem& problem) {
  // Ground clauses: the head, which for a query is the number of its property, and then the body.
  std::list<Terms> instances;
  Grounder grounder(problem);
  for (const Clause& clause : problem.clauses) {
    if (clause.head && is_function(clause.head->predicate)) continue;
    const Terms variables = asks_for_any(clause) ? Terms() : variables_of(clause);
    grounder.solve(Grounder::goals_of(clause), {}, variables, [&](Substitution& values) {
      const auto ground = [&](Atom atom) {
        for (Term& arg : atom.args) arg = canonical(value_of(arg, values));
        return call(atom.predicate, atom.args);
      };
      Terms& instance =
          instances.emplace_back(1, clause.head ? ground(*clause.head) : integer(clause.property));
      for (const Atom& atom : clause.body)
        if (!is_function(atom.predicate))
          instance.push_back(asks_for_any(clause) ? is_inhabited(atom.predicate) : ground(atom));
    });
  }
  TermSet derived;
  const auto fires = [&](const Terms& instance) {
    if (!std::all_of(instance.begin() + 1, instance.end(),
                     [&](const Term& atom) { return derived.contains(atom); }))
      return false;
    derived.insert(instance[0]);
    if (instance[0].is(Op::Apply)) derived.insert(is_inhabited(instance[0].symbol()));
    return true;
  };
  while (instances.remove_if(fires) > 0) {
  }
  std::vector<bool> violated;
  violated.reserve(problem.properties.size());
  for (std::size_t i = 0; i < problem.properties.size(); ++i)
    violated.push_back(derived.contains(integer(i)));
  return violated;
}

}  // namespace catabs
