#include "ground_model.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/evaluate.h"

namespace catabs::testing {
namespace {

constexpr std::size_t kMostSteps = 40'000;
constexpr int kProgramSize = 2;
constexpr int kCatamorphismSize = 3;

struct Table {
  Terms rows;
  TermSet known;
  std::vector<TermMap<Terms>> by_argument;

  bool add(const Term& row) {
    if (!known.insert(row).second) return false;
    rows.push_back(row);
    by_argument.resize(row.args().size());
    for (std::size_t i = 0; i < row.args().size(); ++i) by_argument[i][row[i]].push_back(row);
    return true;
  }
};

Terms values_of_size(Sort sort, int size);

/// The ways to complete `fields` with `size` more constructors.
void complete(Sort sort, std::size_t constructor, const Terms& fields, int size, Terms& found) {
  const std::vector<Field>& all = sort.constructors()[constructor].fields;
  if (fields.size() == all.size()) {
    if (size == 0) found.push_back(construct(sort, constructor, fields));
    return;
  }
  for (int part = 0; part <= size; ++part) {
    for (const Term& value : values_of_size(all[fields.size()].sort, part)) {
      Terms more = fields;
      more.push_back(value);
      complete(sort, constructor, more, size - part, found);
    }
  }
}

Terms values_of_size(Sort sort, int size) {
  if (sort.is_basic()) {
    if (size > 0) return {};
    return sort.is_bool() ? Terms{boolean(false), boolean(true)} : Terms{integer(0), integer(1)};
  }
  Terms found;
  for (std::size_t i = 0; i < sort.constructors().size(); ++i) {
    complete(sort, i, {}, sort.constructors()[i].fields.empty() ? size : size - 1, found);
  }
  return found;
}

/// A row of `table` matches `patterns`. The constraints are those whose variables are bound from then on.
struct Goal {
  Table* table;
  Terms patterns;
  Terms constraints;
};

struct Plan {
  const Clause* clause;
  std::vector<Goal> goals;
  std::size_t rows_seen = 0;
};

class Evaluator {
 public:
  explicit Evaluator(const Problem& problem) : problem_(problem) { truth_.add(boolean(true)); }

  GroundModel run() {
    std::vector<Plan> plans;
    for (const Clause& clause : problem_.clauses) plans.push_back(plan_of(clause));
    model_.violated.resize(problem_.properties.size());
    for (bool grown = true; grown;) {
      grown = false;
      for (Plan& plan : plans) {
        std::size_t rows = 0;
        for (const Goal& goal : plan.goals) rows += goal.table->rows.size();
        if (std::exchange(plan.rows_seen, rows) == rows) continue;
        join(plan, 0);
        for (const Term& fact : std::exchange(derived_, {}))
          grown = tables_[fact.symbol()].add(fact) || grown;
      }
    }
    for (const auto& [predicate, table] : tables_) model_.facts[predicate] = table.rows;
    return model_;
  }

 private:
  Table* domain(Sort sort, int size) {
    Table& table = (size == kProgramSize ? small_ : large_)[sort];
    if (!table.rows.empty()) return &table;
    for (int each = 0; each <= size; ++each) {
      for (const Term& value : values_of_size(sort, each)) table.add(call(Symbol("value", {sort}), {value}));
    }
    return &table;
  }

  /// What cannot be matched is named by a variable, and tested later.
  static Term pattern_of(const Term& term, Terms& constraints) {
    if (term.is_variable() || term.is_value()) return term;
    if (!term.is(Op::Construct)) {
      Term name = fresh_variable("Named", term.sort());
      constraints.push_back(make(Op::Eq, {name, term}));
      return name;
    }
    Terms fields;
    for (const Term& field : term.args()) fields.push_back(pattern_of(field, constraints));
    return term.with_args(fields);
  }

  Plan plan_of(const Clause& clause) {
    const bool of_catamorphism =
        clause.head &&
        std::any_of(problem_.catamorphisms.begin(), problem_.catamorphisms.end(),
                    [&](const auto& roles) { return roles.predicate == clause.head->predicate; });
    const int size = of_catamorphism ? kCatamorphismSize : kProgramSize;
    Plan plan{&clause};
    Terms waiting = clause.constraints;
    TermSet bound;
    const auto add_goal = [&](Table* table, const Terms& arguments) {
      Goal goal{table};
      for (const Term& argument : arguments) goal.patterns.push_back(pattern_of(argument, waiting));
      for (const Term& variable : variables_of(goal.patterns)) bound.insert(variable);
      std::erase_if(waiting, [&](const Term& constraint) {
        if (any_subterm(constraint,
                        [&](const Term& each) { return each.is_variable() && !bound.contains(each); })) {
          return false;
        }
        goal.constraints.push_back(constraint);
        return true;
      });
      plan.goals.push_back(std::move(goal));
    };
    add_goal(&truth_, {});
    for (const Term& argument : clause.head ? clause.head->args : Terms{}) {
      if (!argument.sort().is_basic()) add_goal(domain(argument.sort(), size), {argument});
    }
    for (const Atom& atom : clause.body) add_goal(&tables_[atom.predicate], atom.args);
    for (const Term& variable : variables_of(clause)) {
      if (!variable.sort().is_basic()) add_goal(domain(variable.sort(), size), {variable});
    }
    for (const Terms& terms : {Terms(waiting), terms_of(clause)}) {
      for (const Term& variable : variables_of(terms)) {
        if (!bound.contains(variable)) add_goal(domain(variable.sort(), size), {variable});
      }
    }
    return plan;
  }

  bool match(const Term& pattern, const Term& value) {
    if (pattern.is_variable()) {
      const auto [known, is_new] = values_.try_emplace(pattern, value);
      if (is_new) trail_.push_back(pattern);
      return known->second == value;
    }
    if (pattern.is_value()) return pattern == value;
    return pattern.constructor() == value.constructor() && match(pattern.args(), value.args());
  }

  bool match(const Terms& patterns, const Terms& values) {
    for (std::size_t i = 0; i < patterns.size(); ++i) {
      if (!match(patterns[i], values[i])) return false;
    }
    return true;
  }

  const Terms& candidates(const Goal& goal) {
    const Terms* fewest = &goal.table->rows;
    for (std::size_t i = 0; i < goal.patterns.size() && !fewest->empty(); ++i) {
      const auto known = values_.find(goal.patterns[i]);
      if (known == values_.end()) continue;
      const Terms& rows = goal.table->by_argument[i][known->second];
      if (rows.size() < fewest->size()) fewest = &rows;
    }
    return *fewest;
  }

  void join(const Plan& plan, std::size_t position) {
    const Clause& clause = *plan.clause;
    if (clause.is_query() && model_.violated[clause.property]) return;
    if (position == plan.goals.size()) {
      if (clause.is_query()) {
        model_.violated[clause.property] = true;
        return;
      }
      Terms arguments;
      for (const Term& argument : clause.head->args) {
        arguments.push_back(argument.is_variable() ? values_.at(argument) : evaluate(argument, values_));
      }
      derived_.push_back(call(clause.head->predicate, arguments));
      return;
    }
    const Goal& goal = plan.goals[position];
    const std::size_t mark = trail_.size();
    const auto holds = [&](const Term& constraint) { return evaluate(constraint, values_).is(Op::True); };
    for (const Term& row : candidates(goal)) {
      if (++steps_ > kMostSteps) throw TooMuchWork{};
      if (match(goal.patterns, row.args()) &&
          std::all_of(goal.constraints.begin(), goal.constraints.end(), holds)) {
        join(plan, position + 1);
      }
      for (; trail_.size() > mark; trail_.pop_back()) values_.erase(trail_.back());
    }
  }

  const Problem& problem_;
  Table truth_;
  std::unordered_map<Sort, Table> small_;
  std::unordered_map<Sort, Table> large_;
  PredicateMap<Table> tables_;
  Substitution values_;
  Terms trail_;
  std::size_t steps_ = 0;
  Terms derived_;
  GroundModel model_;
};

}  // namespace

GroundModel ground_model(const Problem& problem) { return Evaluator(problem).run(); }

}  // namespace catabs::testing
