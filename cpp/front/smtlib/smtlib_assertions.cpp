// The part of SmtLibScript that reads assertions, recursive definitions and the commands that ask.
#include <fmt/core.h>

#include <algorithm>

#include "chc/binders.h"
#include "chc/build.h"
#include "chc/dependencies.h"
#include "chc/normalize.h"
#include "front/smtlib/smtlib_script.h"
#include "support/characters.h"

namespace catabs {
namespace {

/// What `:named` calls the formula, outside or just inside its quantifiers and negations.
std::string label_of(const SExpr& formula) {
  if (formula.starts_with("!")) {
    for (std::size_t i = 2; i + 1 < formula.size(); ++i)
      if (formula[i].kind == SExpr::Kind::Keyword && formula[i].text == ":named") return formula[i + 1].text;
    return label_of(formula[1]);
  }
  const bool wraps =
      formula.starts_with("forall") || formula.starts_with("exists") || formula.starts_with("not");
  return wraps ? label_of(formula.items.back()) : std::string();
}

/// The first of `rules` that defines something that the queries of the check depend on.
const Assertion* first_needed(const Assertions& rules, const Check& check) {
  if (rules.empty()) return nullptr;
  Problem problem;
  for (const auto& assertion : check.assertions) {
    const bool is_asked = !check.is_query || assertion == check.assertions.back();
    for (const Clause& clause : assertion->clauses)
      if (is_asked || clause.head) problem.clauses.push_back(clause);
  }
  const std::unordered_set<Predicate> reached = reached_from(problem, queried_predicates(problem));
  const auto is_needed = [&](const Clause& clause) {
    return clause.head ? reached.contains(clause.head->predicate) : !check.is_query;
  };
  for (const auto& rule : rules)
    if (std::ranges::any_of(rule->clauses, is_needed)) return rule.get();
  return nullptr;
}

}  // namespace

void SmtLibScript::add(Assertion assertion) {
  assertions_.push_back(std::make_shared<const Assertion>(std::move(assertion)));
}

Assertion SmtLibScript::read_assertion(const SExpr& command) {
  const bool is_rule = command[0].text == "rule";
  source_.expect(is_rule ? command.size() >= 2 : command.size() == 2, command, "one formula in this command");
  const Term formula = terms_.read(command[1], {}, Sort::boolean());
  return assertion_of(is_rule ? Assertion::Kind::Rule : Assertion::Kind::Assert, formula, command,
                      command.size() > 2 ? command[2].text : label_of(command[1]));
}

Assertion SmtLibScript::assertion_of(Assertion::Kind kind, const Term& formula, const SExpr& command,
                                     std::string label) {
  const Place place = source_.place(command);
  Assertion assertion{kind, next_number_++, place, std::move(label)};
  if (const Terms variables = terms_.declared_variables_in(formula); !variables.empty()) {
    check_constants(assertion, formula, variables);
    if (kind == Assertion::Kind::Assert) assertion.on_constants = with_fresh_binders(formula);
    if (assertion.on_constants) return assertion;
  }
  const auto locate = [&](const Term& part) {
    const SExpr* origin = terms_.origin(part);
    return origin != nullptr ? source_.place(*origin) : place;
  };
  if (terms_.has_read_size()) define_sizes(formula, place);
  for (const Clause& clause : splitter_.split(formula, place, locate)) {
    if (clause.head && kind == Assertion::Kind::Query) {
      throw InputError(locate(call(clause.head->predicate, clause.head->args)),
                       "the query negates the predicate " + mention(clause.head->predicate.name()),
                       "define the opposite by rules of its own, and query that");
    }
    assertion.has_query = assertion.has_query || clause.is_query();
    for (const Clause& plain : has_functions_ ? without_calls(clause) : std::vector{clause})
      if (std::optional<Clause> normal = normalize(plain)) assertion.clauses.push_back(std::move(*normal));
  }
  return assertion;
}

/// In a rule or a query, a name from declare-var stands for every value. Anywhere else a declared name is one
/// unknown value that all assertions share, which Horn clauses cannot say.
void SmtLibScript::check_constants(const Assertion& assertion, const Term& formula,
                                   const Terms& variables) const {
  const bool is_assert = assertion.kind == Assertion::Kind::Assert;
  if (is_assert && calls_in({formula}).empty()) return;
  for (const Term& variable : variables) {
    if (constants_.contains(variable)) {
      throw InputError(assertion.place,
                       fmt::format("{} is an uninterpreted constant, which Horn clauses cannot have",
                                   mention(variable.name())),
                       "give it a value with define-fun; or, to prove the property for every value, have "
                       "each predicate pass "
                       "it on as one more argument");
    }
  }
  if (!is_assert) return;
  throw InputError(
      assertion.place,
      fmt::format("in an assertion, {} of declare-var is one unknown constant, which Horn clauses "
                  "cannot have",
                  mention(variables.front().name())),
      "if it is to stand for every value, bind it with 'forall', or write 'rule' and 'query'");
}

Check SmtLibScript::check_sat(const SExpr& command) {
  Assertions assumptions;
  const bool assumes = command[0].text == "check-sat-assuming";
  source_.expect(!assumes || (command.size() == 2 && command[1].is_list()), command,
                 "(check-sat-assuming (FORMULA ...))");
  // Z3 takes assumptions after a plain check-sat too.
  const std::vector<SExpr>& items = assumes ? command[1].items : command.items;
  for (std::size_t i = assumes ? 0 : 1; i < items.size() && command[0].text != "check-sat-using"; ++i) {
    const Term formula = terms_.read(items[i], {}, Sort::boolean());
    assumptions.push_back(
        std::make_shared<const Assertion>(assertion_of(Assertion::Kind::Assert, formula, items[i], {})));
  }
  Check check{assertions_, source_.place(command)};
  check.assertions.insert(check.assertions.end(), assumptions.begin(), assumptions.end());
  Assertions rules;
  std::ranges::copy_if(assertions_, std::back_inserter(rules),
                       [](const auto& assertion) { return assertion->kind == Assertion::Kind::Rule; });
  if (const Assertion* rule = first_needed(rules, check)) {
    source_.fail(
        command, fmt::format("Z3 would ignore the rule on line {} in this check", rule->place.line),
        "'check-sat' speaks of assertions and 'query' of rules; write the problem in one of the two ways");
  }
  return check;
}

/// Z3's (query p) asks whether p has any fact, and (query FORMULA) whether the formula can hold.
Check SmtLibScript::query(const SExpr& command) {
  source_.expect(command.size() >= 2, command, "(query PREDICATE)");
  const SExpr& goal = command[1];
  const std::vector<SmtLibTerms::Function>& named = terms_.functions(goal.text);
  if (goal.is_symbol() && named.size() > 1) {
    source_.fail(goal, fmt::format("{} is declared with several numbers of arguments", mention(goal.text)),
                 "give the predicate that is queried a name of its own");
  }
  const Place place = source_.place(command);
  Assertion asked{Assertion::Kind::Query, next_number_++, place, goal.text};
  if (goal.is_symbol() && !named.empty() && !named.front().body &&
      plain_name(named.front().symbol) == named.front().symbol.name()) {
    asked.clauses.push_back({std::nullopt, {}, {fresh_atom(named.front().symbol)}, place});
  } else {
    const Term formula = make(Op::Not, {terms_.read(goal, {}, Sort::boolean())});
    asked = assertion_of(Assertion::Kind::Query, formula, command, label_of(goal));
  }
  Check check{assertions_, place, true};
  check.assertions.push_back(std::make_shared<const Assertion>(std::move(asked)));
  if (const Assertion* rule = first_needed(dropped_rules_, check)) {
    source_.fail(
        command,
        fmt::format("Z3 would still use the rule on line {}, which is out of scope", rule->place.line),
        "Z3 takes back no rules but by 'reset'; use that, or write the rules as assertions");
  }
  return check;
}

void SmtLibScript::define_recursive(const SExpr& command) {
  // The name, the parameters and the sort stand in `list` from `first` on.
  struct Heading {
    const SExpr& list;
    std::size_t first;
    const SExpr& body;
  };
  std::vector<Heading> headings;
  if (command[0].text == "define-fun-rec") {
    source_.expect(command.size() == 5, command, "(define-fun-rec NAME ((PARAMETER SORT) ...) SORT TERM)");
    headings.push_back({command, 1, command[4]});
  } else {
    source_.expect(command.size() == 3 && command[1].is_list() && command[1].size() == command[2].size(),
                   command, "(define-funs-rec ((NAME ((PARAMETER SORT) ...) SORT) ...) (TERM ...))");
    for (std::size_t i = 0; i < command[1].size(); ++i) {
      source_.expect(command[1][i].size() == 3, command[1][i], "(NAME ((PARAMETER SORT) ...) SORT)");
      headings.push_back({command[1][i], 0, command[2][i]});
    }
  }
  std::vector<FunctionDefinition> group;
  for (const auto& [list, first, body] : headings) {
    Terms parameters = terms_.binders(list[first + 1]);
    const Symbol function =
        recursive_function(source_.name(list[first]), sorts_of(parameters), sorts_.read(list[first + 2]));
    terms_.declare(list[first], {function});
    group.push_back({function, std::move(parameters), {}, source_.place(list[first])});
  }
  has_functions_ = true;
  for (std::size_t i = 0; i < group.size(); ++i) {
    FunctionDefinition& definition = group[i];
    definition.body = with_fresh_binders(
        terms_.read(headings[i].body, definition.parameters, definition.function.result()));
    if (any_subterm(definition.body, is_atom) || !terms_.declared_variables_in(definition.body).empty()) {
      source_.fail(headings[i].body, "a recursive function cannot use a declared predicate or constant",
                   "pass a constant as a parameter; define what depends on a predicate by clauses");
    }
    define_sizes(definition.body, definition.place);
  }
  define(group);
}

void SmtLibScript::define(const std::vector<FunctionDefinition>& group) {
  Assertion assertion{Assertion::Kind::Definition, next_number_++};
  assertion.clauses = clauses_of_functions(group);
  for (const FunctionDefinition& definition : group) {
    assertion.totalities.push_back(totality_of(definition));
    all_predicates_.push_back(assertion.totalities.back().mode.predicate);
  }
  has_functions_ = true;
  add(std::move(assertion));
}

/// Defines those uses of `_size` in the term that have no definition in scope.
void SmtLibScript::define_sizes(const Term& term, const Place& place) {
  const auto is_defined = [&](const FunctionDefinition& definition) {
    const Predicate graph = totality_of(definition).mode.predicate;
    const auto has_graph = [&](const Totality& totality) { return totality.mode.predicate == graph; };
    return std::ranges::any_of(
        assertions_, [&](const auto& each) { return std::ranges::any_of(each->totalities, has_graph); });
  };
  for (const Term& applied : calls_in({term})) {
    if (!is_size_function(applied.symbol())) continue;
    std::vector<FunctionDefinition> group = size_definitions(applied[0].sort(), sorts_, place);
    std::erase_if(group, is_defined);
    if (!group.empty()) define(group);
  }
}

}  // namespace catabs
