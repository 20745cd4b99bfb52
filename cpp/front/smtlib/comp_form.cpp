#include "front/smtlib/comp_form.h"

#include <algorithm>
#include <map>

#include "chc/build.h"
#include "support/name_pool.h"

namespace catabs {
namespace {

class QueryLifter {
 public:
  explicit QueryLifter(Problem& problem) : problem_(problem), index_(problem) {
    for (const Clause& clause : problem.clauses)
      for (const Atom& atom : clause.body) ++calls_[atom.predicate];
  }

  void run() {
    std::vector<std::vector<std::size_t>> queries(problem_.properties.size());
    for (std::size_t i = 0; i < problem_.clauses.size(); ++i)
      if (problem_.clauses[i].is_query()) queries[problem_.clauses[i].property].push_back(i);
    for (std::size_t p = 0; p < queries.size(); ++p) lift(problem_.properties[p], queries[p]);

    problem_.properties = std::move(properties_);
    std::erase_if(problem_.clauses, [&](const Clause& clause) {
      return clause.body.size() == 1 && lifted_.contains(clause.body.front().predicate);
    });
    std::erase_if(problem_.predicates,
                  [&](const Predicate& predicate) { return lifted_.contains(predicate); });
  }

 private:
  bool only_calls_flag(std::size_t index) const {
    const Clause& clause = problem_.clauses[index];
    return clause.constraints.empty() && clause.body.size() == 1 && clause.body.front().args.empty() &&
           calls_.at(clause.body.front().predicate) == 1;
  }

  const Predicate& take_flag(std::size_t index) {
    return *lifted_.insert(problem_.clauses[index].body.front().predicate).first;
  }

  void lift(const Property& property, const std::vector<std::size_t>& queries) {
    if (queries.size() != 1 || !only_calls_flag(queries.front())) return add(property, queries);
    const Predicate& flag = take_flag(queries.front());
    const std::vector<std::size_t>& clauses = index_.defining(flag);
    const bool joins =
        clauses.size() > 1 && property.name.empty() &&
        std::all_of(clauses.begin(), clauses.end(), [&](std::size_t i) { return only_calls_flag(i); });
    if (!joins) return add({property.name.empty() ? flag.name() : property.name, property.place}, clauses);
    for (const std::size_t index : clauses) {
      const Predicate& member = take_flag(index);
      add({member.name(), problem_.clauses[index].place}, index_.defining(member));
    }
  }

  void add(Property property, const std::vector<std::size_t>& queries) {
    for (const std::size_t index : queries) {
      problem_.clauses[index].head.reset();
      problem_.clauses[index].property = properties_.size();
    }
    properties_.push_back(std::move(property));
  }

  Problem& problem_;
  ClauseIndex index_;
  PredicateMap<std::size_t> calls_;
  std::unordered_set<Predicate> lifted_;
  std::vector<Property> properties_;
};

}  // namespace

Clause with_variable_arguments(const Clause& clause) {
  Clause flat = clause;
  Terms definitions;
  const auto define = [&](const Term& value) {
    Term variable = value.is_variable() ? fresh_copy(value) : fresh_variable("V", value.sort());
    definitions.push_back(make(Op::Eq, {variable, value}));
    return variable;
  };
  if (flat.head) {
    TermSet seen;
    for (Term& arg : flat.head->args)
      if (!arg.is_variable() || !seen.insert(arg).second) arg = define(arg);
  }
  for (Atom& atom : flat.body)
    for (Term& arg : atom.args)
      if (!arg.is_variable()) arg = define(arg);
  flat.constraints.insert(flat.constraints.begin(), definitions.begin(), definitions.end());
  return flat;
}

Problem with_single_query(const Problem& problem) {
  Problem joined{problem.datatypes, problem.predicates};
  std::map<std::size_t, std::vector<Clause>> queries;
  for (const Clause& clause : problem.clauses)
    (clause.is_query() ? queries[clause.property] : joined.clauses).push_back(clause);

  if (queries.empty()) queries[0].push_back({std::nullopt, {boolean(false)}});
  if (queries.size() == 1 && queries.begin()->second.size() == 1) {
    joined.clauses.push_back(queries.begin()->second.front());
    return joined;
  }

  NamePool names;
  for (const Predicate& predicate : problem.predicates) names.reserve(predicate.name());
  const auto new_flag = [&](const std::string& wish) {
    return Atom{joined.predicates.emplace_back(names.claim(wish.empty() ? "ff" : wish), std::vector<Sort>{}),
                {}};
  };
  std::vector<Atom> flags;
  for (auto& [property, clauses] : queries) {
    flags.push_back(new_flag(property < problem.properties.size() ? problem.properties[property].name : ""));
    for (Clause& clause : clauses) {
      clause.head = flags.back();
      joined.clauses.push_back(std::move(clause));
    }
  }
  const Atom violation = flags.size() == 1 ? flags.front() : new_flag("violation");
  if (flags.size() > 1) {
    for (const Atom& flag : flags) joined.clauses.push_back({violation, {}, {flag}});
  }
  joined.clauses.push_back({std::nullopt, {}, {violation}});
  return joined;
}

void lift_queries(Problem& problem) { QueryLifter(problem).run(); }

}  // namespace catabs
