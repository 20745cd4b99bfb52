#include "engines/runs/step.h"

#include <algorithm>

#include "chc/build.h"
#include "chc/simplify.h"

namespace catabs::runs {
namespace {

constexpr std::size_t kMostParameterValues = 8;
constexpr std::size_t kMostSitesOfUse = 120;
constexpr std::size_t kMostSubjects = 16;

}  // namespace

Step::Step(const Statement& statement, const Functions& functions, Units& units)
    : solver_(smt::kOrdinary / 4), expand_(functions) {
  open_values(statement);
  std::vector<std::pair<Term, Term>> offered;
  if (Table* table = statement.conclusion.table) {
    Terms arbitrary;
    for (const Term& parameter : table->vocabulary().parameters)
      offered.emplace_back(arbitrary.emplace_back(fresh_copy(parameter)), parameter);
    conclusion_ = site_of(*table, statement.conclusion.arguments, arbitrary);
  }
  const Term constraint = expand_(conjunction(statement.constraints));
  solver_.add(constraint);
  constraint_ = circuit_.wire(constraint);
  // The arguments of the premises may bring further values for parameters.
  for (const Use& use : statement.premises) {
    const Vocabulary& vocabulary = use.table->vocabulary();
    const Substitution arguments = bind(vocabulary.arguments, use.arguments);
    for (const Feature& feature : vocabulary.features) {
      const auto is_mentioned = [&](const Term& parameter) { return occurs_in(parameter, feature.value); };
      if (std::ranges::none_of(vocabulary.parameters, is_mentioned))
        expand_(substitute(feature.value, arguments));
    }
  }
  std::ranges::copy(expand_.parameter_values(), std::back_inserter(offered));
  for (const Use& use : statement.premises) add_sites(use, offered, units);
  for (const Lemma& lemma : statement.given) {
    if (lemma.parameters.empty()) solver_.add(expand_(lemma.formula));
    for (std::size_t i = 0; i < offered.size() && !lemma.parameters.empty(); ++i) {
      const Term& value = offered[i].first;
      if (value.sort() == lemma.parameters[0].sort())
        solver_.add(expand_(substitute(lemma.formula, {{lemma.parameters[0], value}})));
    }
  }
  for (std::size_t i = 0; i < std::min(expand_.subjects().size(), kMostSubjects); ++i) {
    const Term subject = expand_.subjects()[i];
    if (Table* table = statement.facts_about(subject)) add_sites({table, {subject}}, offered, units);
  }
}

void Step::open_values(const Statement& statement) {
  std::vector<Use> uses = statement.premises;
  if (statement.conclusion.table != nullptr) uses.push_back(statement.conclusion);
  for (const auto& [table, arguments] : uses) {
    const Vocabulary& vocabulary = table->vocabulary();
    for (const Term& value : substitute(vocabulary.opened, bind(vocabulary.arguments, arguments)))
      expand_.open(simplify(value));
  }
  for (const Term& part : subterms(statement.constraints)) {
    for (std::size_t side = 0; side < 2 && part.is(Op::Eq); ++side) {
      if (part[side].is(Op::Construct) && !part[side].args().empty()) expand_.open(part[1 - side]);
    }
  }
}

Site Step::site_of(Table& table, Terms arguments, const Terms& parameters) {
  arguments.insert(arguments.end(), parameters.begin(), parameters.end());
  const Substitution values = bind(table.vocabulary().variables(), arguments);
  Rewriter instance = substituter(values);
  Site site{&table};
  for (const Feature& general : table.vocabulary().features) {
    const Term guard = expand_(instance(general.guard));
    const Term value =
        guard.is(Op::False) ? default_value(general.value.sort()) : expand_(instance(general.value));
    site.features.push_back({value, guard});
    site.values.push_back(circuit_.wire(value));
    site.guards.push_back(circuit_.wire(guard));
  }
  return site;
}

void Step::add_sites(const Use& use, const std::vector<std::pair<Term, Term>>& offered, Units& units) {
  std::vector<Terms> tuples{{}};
  for (const Term& parameter : use.table->vocabulary().parameters) {
    Terms values;
    for (const auto& [value, model] : offered) {
      if (values.size() < kMostParameterValues && units.agree(model, parameter) &&
          std::ranges::count(values, value) == 0)
        values.push_back(value);
    }
    if (values.empty()) values.push_back(fresh_copy(parameter));
    std::vector<Terms> longer;
    for (const Terms& tuple : tuples) {
      const auto is_taken = [&](const Term& value) { return std::ranges::count(tuple, value) > 0; };
      const bool must_repeat = std::ranges::all_of(values, is_taken);
      for (const Term& value : values) {
        if ((must_repeat || !is_taken(value)) && longer.size() < kMostSitesOfUse)
          longer.emplace_back(tuple).push_back(value);
      }
    }
    tuples = std::move(longer);
  }
  for (const Terms& tuple : tuples) premises_.push_back(site_of(*use.table, use.arguments, tuple));
  tables_.insert(use.table);
}

Term Step::switch_of(const Conjecture& conjecture, bool is_goal) {
  Term& on = switches_[{&conjecture, is_goal}];
  if (on) return on;
  on = fresh_variable("On", Sort::boolean());
  if (is_goal) {
    if (conjecture.table != nullptr)
      solver_.add(implies(on, negation(conjecture.table->formula(conjecture.cube, conclusion_.features))));
    return on;
  }
  Terms instances;
  TermSet seen;
  for (const Site& site : premises_) {
    if (site.table != conjecture.table) continue;
    const Term instance = site.table->formula(conjecture.cube, site.features);
    if (seen.insert(instance).second) instances.push_back(instance);
  }
  solver_.add(implies(on, conjunction(instances)));
  return on;
}

smt::Answer Step::check(const Conjecture& goal, const Conjectures& lemmas) {
  Terms assumptions{switch_of(goal, true)};
  for (const Conjecture* lemma : lemmas) assumptions.push_back(switch_of(*lemma, false));
  const smt::Answer answer = solver_.check(assumptions);
  if (answer == smt::Answer::Sat) circuit_.reset();
  return answer;
}

Conjectures Step::core(Conjectures lemmas) {
  const Terms used = solver_.core();
  std::erase_if(lemmas, [&](const Conjecture* lemma) {
    return std::ranges::count(used, switch_of(*lemma, false)) == 0;
  });
  return lemmas;
}

Clause with_definitions_applied(Clause clause) {
  for (std::size_t i = 0; i < clause.constraints.size(); ++i) {
    const Term constraint = clause.constraints[i];
    for (std::size_t side = 0; side < 2 && constraint.is(Op::Eq); ++side) {
      if (!constraint[side].is_variable() || occurs_in(constraint[side], constraint[1 - side])) continue;
      clause = substitute(clause, {{constraint[side], constraint[1 - side]}});
      break;
    }
  }
  return clause;
}

}  // namespace catabs::runs
