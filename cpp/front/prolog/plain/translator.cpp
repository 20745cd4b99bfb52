#include "front/prolog/plain/translator.h"

#include <algorithm>

#include "front/prolog/plain/arithmetic.h"
#include "front/prolog/plain/libraries.h"
#include "front/prolog/plain/style.h"
#include "support/characters.h"
#include "support/interrupt.h"

namespace catabs::plain {
namespace {

/// A longer closure is taken for one that grows with each recursive call.
constexpr std::size_t kLongestClosure = 2'000;

bool is_type_test(const Tree& goal) {
  return goal.args.size() == 1 &&
         is_one_of(goal.name, "integer number atom atomic compound callable string $list");
}

/// Whether `goal` has the atoms and functors of `pattern`, whose variables are then bound.
bool matches(const Tree& pattern, const Tree& goal, Bindings& bindings) {
  if (pattern.is_variable()) return bindings.emplace(pattern.name, goal).second;
  if (pattern.kind != goal.kind || pattern.name != goal.name || pattern.args.size() != goal.args.size())
    return false;
  for (std::size_t i = 0; i < goal.args.size(); ++i) {
    if (!matches(pattern.args[i], goal.args[i], bindings)) return false;
  }
  return true;
}

/// The variables of the closures, which become arguments.
std::vector<std::string> captured_by(const std::map<std::size_t, Tree>& closures) {
  Tree all;
  for (const auto& [position, closure] : closures) all.args.push_back(closure);
  return variables_in(all);
}

Trees first_order_arguments(const Tree& atom, const std::map<std::size_t, Tree>& closures) {
  Trees args = variables_named(captured_by(closures), atom.place);
  for (std::size_t i = 0; i < atom.args.size(); ++i) {
    if (!closures.contains(i)) args.push_back(atom.args[i]);
  }
  return args;
}

/// A closure carries its module here, which the program's own term may not.
bool has_as_data(const Goal& body, const Tree& closure) {
  const std::string text = text_of(closure);
  bool found = false;
  visit(body, [&](const Goal& goal) {
    if (goal.is(Goal::Kind::Bound)) return;
    visit(goal.term,
          [&](const Tree& part) { found = found || (is_qualified(part) && text_of(part) == text); });
  });
  return found;
}

}  // namespace

Translator::Translator(Modules& modules, bool checks_operands, FreshVariables& fresh,
                       syntax::Mistakes& mistakes, Program& program)
    : modules_(modules),
      checks_operands_(checks_operands),
      fresh_(fresh),
      mistakes_(mistakes),
      program_(program),
      closures_(modules, [this](Module& module, const std::string& name, std::size_t arity) {
        return resolve(module, name, arity);
      }) {}

const Definition* Translator::resolve(Module& module, const std::string& name, std::size_t arity) {
  if (const Definition* own = modules_.find(module, name, arity)) return own;
  const bool is_primitive =
      is_arithmetic_goal(applied(name, Trees(arity), {})) || name == "dif" || name == "phrase";
  static const auto of_clpfd = words_of(
      "ins sum scalar_product label labeling all_different all_distinct chain element tuples_in zcompare");
  const bool is_public =
      library_defining(indicator(name, arity)) || (of_clpfd.contains(name) && modules_.loads("clpfd"));
  return is_public && !is_primitive && advice_on_impurity(name).empty()
             ? modules_.find_in_libraries(name, arity)
             : nullptr;
}

Goal Translator::translate(const Tree& goal, const Scope& scope) {
  poll_interrupt();
  if (is_qualified(goal)) {
    Goal called = all_of({translate(goal.args[1], {&modules_.named(goal.args[0].name)})});
    // This may be a closure, whose cut must not pass for one of the clause.
    const bool cuts = std::ranges::count(called.parts, Goal::Kind::Cut, &Goal::kind) > 0;
    return cuts ? any_of({std::move(called)}) : called;
  }
  if (std::optional<Goal> translated = control(goal, scope)) return std::move(*translated);
  const std::size_t arity = goal.args.size();
  const Definition* own = goal.is_compound() ? modules_.find(*scope.module, goal.name, arity) : nullptr;
  if (own != nullptr) return call(*own, goal, scope);
  if (scope.is_typed && is_typed_constraint(goal)) return {Goal::Kind::Constraint, goal};
  if (!goal.is_compound()) {
    throw InputError(goal.place, "catabs cannot tell which goal " + user_name(describe(goal)) + " stands for",
                     "write the goal or closure in the call, or pass it down as an argument of its own");
  }
  if (std::optional<Goal> translated = primitive(goal, scope)) return std::move(*translated);
  if (const Definition* library = resolve(*scope.module, goal.name, arity))
    return call(*library, goal, scope);
  refuse(goal, scope);
}

std::optional<Goal> Translator::control(const Tree& goal, const Scope& scope) {
  const Place& place = goal.place;
  const auto part = [&](const Tree& tree, std::size_t i) { return translate(tree.args[i], scope); };
  const bool is_choice = goal.is(";", 2) || goal.is("|", 2);
  if (goal.is("true", 0)) return Goal();
  if (goal.is("fail", 0) || goal.is("false", 0)) return any_of({});
  if (goal.is("!", 0)) return Goal{Goal::Kind::Cut, goal};
  if (goal.is(",", 2) || (scope.is_typed && (goal.is("&", 2) || goal.is("and", 2)))) {
    std::vector<Goal> parts;
    for (const Tree* operand : syntax::operands(goal, goal.name)) parts.push_back(translate(*operand, scope));
    return all_of(std::move(parts));
  }
  if (const Tree& arrow = is_choice ? goal.args[0] : goal; arrow.is("->", 2) || arrow.is("*->", 2)) {
    Goal condition = part(arrow, 0);
    Goal then_goal = part(arrow, 1);
    Goal else_goal = is_choice ? part(goal, 1) : any_of({});
    const Place& at = arrow.args[0].place;
    if (arrow.name == "->")
      return if_then_else(std::move(condition), std::move(then_goal), std::move(else_goal), "this condition",
                          at);
    return any_of({all_of({condition, then_goal}),
                   if_then_else(condition, any_of({}), std::move(else_goal), "this condition", at)});
  }
  if (is_choice) return any_of({part(goal, 0), part(goal, 1)});
  if (goal.is("\\+", 1)) {
    Goal denied = part(goal, 0);
    if (!denied.is(Goal::Kind::Constraint) || !std::ranges::all_of(variables_in(denied), is_named))
      return if_then_else(std::move(denied), any_of({}), {}, "this negation", place);
    denied.term.bracketed = true;
    return Goal{Goal::Kind::Constraint, applied("~", {std::move(denied.term)}, place)};
  }
  if (!goal.is_compound() || goal.name != "call" || goal.args.empty() ||
      modules_.find(*scope.module, "call", goal.args.size()) != nullptr)
    return {};
  Tree closure = extended(goal.args[0], {goal.args.begin() + 1, goal.args.end()});
  const Tree* inner = &goal.args[0];
  while (is_qualified(*inner)) inner = &inner->args[1];
  // A cut within call/1 is local to it, so it must not pass for a cut of the clause.
  Goal called = translate(inner->is_compound() ? closure : *inner,
                          {scope.module, scope.is_typed && inner->is_compound()});
  return any_of({std::move(called)});
}

std::optional<Goal> Translator::primitive(const Tree& goal, const Scope& scope) {
  const Place& place = goal.place;
  const Module::Origin origin = scope.module->origin;
  if (goal.is("=", 2)) return Goal{Goal::Kind::Equal, goal};
  if (goal.is("==", 2)) return all_of({{Goal::Kind::Bound, goal}, {Goal::Kind::Equal, goal}});
  if (goal.is("dif", 2)) return Goal{Goal::Kind::Differ, goal};
  if (is_type_test(goal)) return all_of({{Goal::Kind::Bound, goal}, {Goal::Kind::TypeTest, goal}});
  if (goal.is("phrase", 2) || goal.is("phrase", 3)) {
    const Tree* body = goal.args.data();
    while (is_qualified(*body)) body = &body->args[1];
    const Tree rest = goal.args.size() == 3 ? goal.args[2] : applied("[]", {}, place);
    return any_of(
        {translate(body->is_variable() ? *body : grammar_goal(goal.args[0], goal.args[1], rest, fresh_),
                   {scope.module})});
  }
  if (goal.is("$terminals", 3) && origin != Module::Origin::BuiltIn)
    return translate(goal, {&modules_.built_in()});
  if (origin == Module::Origin::BuiltIn) {
    if (goal.name == "$bound") return Goal{Goal::Kind::Bound, goal};
    if (goal.is("$raise", 0)) return Goal{Goal::Kind::Raise, goal};
    if (goal.is("$searching", 1)) return Goal{Goal::Kind::Searching, goal};
  }
  // Libraries ask this to choose an algorithm. Lowering shows that the term is ground.
  if (origin == Module::Origin::Installed && goal.args.size() == 1 &&
      is_one_of(goal.name, "var nonvar ground"))
    return all_of({{Goal::Kind::Bound, goal}, goal.name == "var" ? any_of({}) : Goal()});
  if (goal.is("{}", 1) && modules_.loads("clpr"))
    throw InputError(place, "library(clpr) computes with floating-point numbers, which are not exact",
                     "use library(clpq)");
  return arithmetic_goal(goal, checks_operands_, fresh_);
}

void Translator::refuse(const Tree& goal, const Scope& scope) const {
  const std::string name = indicator(goal);
  const std::string_view advice = advice_on_impurity(goal.name);
  const std::string origin =
      library_call_ ? "; the property reaches it through the call at " + to_string(*library_call_) : "";
  if (!advice.empty() || library_defining(name)) {
    throw InputError(
        goal.place, "a property depends on " + name + ", which is outside the pure Prolog that catabs reads",
        std::string(advice.empty() ? "define what is needed of it by clauses" : advice) + origin);
  }
  if (mistakes_.is_excused(goal)) throw syntax::AlreadyReported();
  std::vector<std::string> known;
  for (const Module* module : {scope.module, &modules_.built_in()}) {
    for (const auto& [key, definition] : module->definitions) known.push_back(key);
  }
  throw InputError(
      goal.place, "unknown predicate " + name,
      syntax::did_you_mean(name, known,
                           "define it, load its module, or declare it dynamic if it has no clauses") +
          origin);
}

Tree Translator::closure_in(const Tree& closure, const Scope& scope) const {
  if (is_qualified(closure) || !closure.is_compound()) return closure;
  return applied(":", {applied(scope.module->name, {}, closure.place), closure}, closure.place);
}

Goal Translator::call(const Definition& definition, const Tree& goal, const Scope& scope) {
  if (definition.is_inline) return expand(definition, goal, scope);
  modules_.require_static(definition, goal.place);
  std::map<std::size_t, Tree> closures;
  for (const auto& [position, added] : closures_.positions(definition)) {
    closures.emplace(position, closure_in(goal.args[position], scope));
    if (!goal.args[position].is_compound()) translate(goal.args[position], {scope.module});
  }
  Goal call{Goal::Kind::Call, applied(goal.name, first_order_arguments(goal, closures), goal.place)};
  call.callee = procedure_of(definition, goal.place, std::move(closures));
  return call;
}

Goal Translator::expand(const Definition& definition, const Tree& goal, const Scope& scope) {
  Tree qualified = goal;
  qualified.name = definition.name;
  for (const auto& [position, added] : closures_.positions(definition))
    qualified.args[position] = closure_in(goal.args[position], scope);
  for (const SourceRule& rule : definition.rules) {
    Bindings bindings;
    if (!matches(rule.head, qualified, bindings)) continue;
    bindings.merge(fresh_.renaming(variables_in(rule.body), goal.place));
    Tree body = rule.body;
    relocate(body, goal.place);
    return translate(substituted(body, bindings), {definition.module});
  }
  throw InputError(goal.place, "catabs cannot read " + indicator(goal) + " with these arguments",
                   "define what is needed of it by clauses");
}

std::size_t Translator::procedure_of(const Definition& definition, const Place& call,
                                     std::map<std::size_t, Tree> closures) {
  const std::vector<std::string> captured = captured_by(closures);
  Bindings numbered;
  for (const std::string& name : captured)
    numbered.emplace(name, variable("V" + std::to_string(numbered.size()), call));
  std::string key;
  std::string name = user_name(definition.name);
  for (const auto& [position, closure] : closures) {
    key += text_of(substituted(closure, numbered)) + ".";
    if (const std::string& called = closure.args.back().name; is_lower(called[0]))
      name += "_" + user_name(called);
  }
  if (key.size() > kLongestClosure)
    throw InputError(call, "the closure grows with each recursive call",
                     "pass what it collects as an argument");
  const auto [known, is_new] = procedures_.try_emplace({&definition, key}, program_.size());
  if (!is_new) return known->second;

  Procedure& procedure =
      program_.emplace_back(Procedure{name, definition.arity - closures.size() + captured.size()});
  procedure.is_typed = definition.is_typed;
  procedure.is_library = definition.module->origin == Module::Origin::BuiltIn;
  if (closures.empty()) procedure.signature = definition.signature;
  if (closures.empty()) procedure.declared_inputs = definition.declared_inputs;
  const Bindings renamed = fresh_.renaming(captured, call);
  for (auto& [position, closure] : closures) closure = substituted(closure, renamed);
  pending_.push_back({known->second, &definition, std::move(closures), library_call_.value_or(call)});
  return known->second;
}

Rule Translator::translate(const SourceRule& rule, const Pending& pending) {
  const Definition& definition = *pending.definition;
  SourceRule own = rule;
  if (definition.module->origin == Module::Origin::BuiltIn) {
    relocate(own.head, pending.call);
    relocate(own.body, pending.call);
  }
  Bindings closures;
  for (const auto& [position, closure] : pending.closures) {
    const Tree& parameter = own.head.args[position];
    if (!parameter.is_variable() || occurrences(parameter.name, own.head) > 1)
      throw InputError(parameter.place,
                       "an argument that is called must be a variable of its own in each head");
    closures.emplace(parameter.name, closure);
  }
  Goal body = all_of({translate(substituted(own.body, closures), {definition.module, definition.is_typed})});
  for (const auto& [parameter, closure] : closures) {
    if (!has_as_data(body, closure)) continue;
    throw InputError(own.head.place, user_name(parameter) + " is both called and used as a term",
                     "pass the term as an argument of its own, or write a clause for each closure");
  }
  return {applied(definition.name, first_order_arguments(own.head, pending.closures), own.head.place),
          std::move(body)};
}

void Translator::finish() {
  for (; !pending_.empty(); pending_.pop_front()) {
    const Pending& pending = pending_.front();
    const Definition& definition = *pending.definition;
    Procedure& procedure = program_[pending.procedure];
    library_call_.reset();
    if (definition.module->origin == Module::Origin::Installed) library_call_ = pending.call;
    for (const SourceRule& rule : definition.rules)
      mistakes_.attempt([&] { procedure.rules.push_back(translate(rule, pending)); });
    if (!definition.must_match) continue;
    const Place& place = definition.rules.back().head.place;
    Rule& no_match = procedure.rules.emplace_back(
        Rule{applied(definition.name, {}, place), all_of({{Goal::Kind::Raise}})});
    for (std::size_t i = 0; i < procedure.arity; ++i) no_match.head.args.push_back(fresh_.next(place));
  }
  library_call_.reset();
}

}  // namespace catabs::plain
