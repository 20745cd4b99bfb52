// The part of SmtLibTerms that gives names a meaning, and takes it back.
#include <fmt/core.h>

#include <algorithm>

#include "chc/build.h"
#include "front/smtlib/smtlib_terms.h"
#include "support/characters.h"

namespace catabs {

void SmtLibTerms::declare(const SExpr& name, Function function) {
  const std::size_t arity = function.symbol.arity();
  std::vector<Function>& overloads = functions_[source_.name(name)];
  const auto clashes = [&](const Function& other) { return other.symbol.arity() == arity; };
  const auto hides = [&](const Member& member) { return member.arity() == arity; };
  const std::vector<Member>& members = sorts_.members(name.text);
  if (std::any_of(overloads.begin(), overloads.end(), clashes) ||
      std::any_of(members.begin(), members.end(), hides) || name.text == "true" || name.text == "false" ||
      (arity == 0 && lookup(name.text) != nullptr))
    source_.fail(name, fmt::format("{} is declared already", mention(name.text)));
  overloads.push_back(std::move(function));
  declared_.emplace_back(Table::Functions, name.text);
}

Term SmtLibTerms::declare_variable(const SExpr& name, Sort sort) {
  const std::string& text = source_.name(name);
  Term variable = fresh_variable(text, sort);
  bound_[text].push_back(variable);
  declared_variables_.insert(variable);
  declared_.emplace_back(Table::Bound, text);
  return variable;
}

SmtLibTerms::Function SmtLibTerms::define_fun(const SExpr& command) {
  const bool is_constant = command.starts_with("define-const");
  source_.expect(
      command.size() == (is_constant ? 4 : 5), command,
      is_constant ? "(define-const NAME SORT TERM)" : "(define-fun NAME ((PARAMETER SORT) ...) SORT TERM)");
  Function function;
  if (!is_constant) function.parameters = binders(command[2]);
  const Sort result = sorts_.read(command[command.size() - 2]);
  function.body = read(command.items.back(), function.parameters, result);
  if (!function.parameters.empty()) {
    function.size = subterms({function.body}).size();
    charge(function.size, command);
  }

  function.symbol = Symbol(source_.name(command[1]), sorts_of(function.parameters), result);
  return function;
}

const std::vector<SmtLibTerms::Function>& SmtLibTerms::functions(const std::string& name) const {
  static const std::vector<Function> none;
  const auto found = functions_.find(name);
  return found == functions_.end() ? none : found->second;
}

/// `(! TERM :named NAME)`. Where a quantifier around it binds a variable of the term, the name is just a
/// label.
Term SmtLibTerms::annotated(const SExpr& expression, Hint hint) {
  Term value = term(expression[1], hint);
  for (std::size_t i = 2; i + 1 < expression.size(); ++i) {
    if (expression[i].kind != SExpr::Kind::Keyword || expression[i].text != ":named") continue;
    const auto is_declared = [&](const Term& variable) { return declared_variables_.contains(variable); };
    if (!std::ranges::all_of(variables_of({value}), is_declared)) break;
    named_[expression[i + 1].text].push_back(value);
    declared_.emplace_back(Table::Named, expression[i + 1].text);
  }
  return value;
}

std::vector<std::string> SmtLibTerms::declared_names() const {
  std::vector<std::string> names;
  names.reserve(declared_.size());
  for (const auto& [table, name] : declared_) names.push_back(name);
  return names;
}

Terms SmtLibTerms::declared_variables_in(const Term& term) const {
  if (declared_variables_.empty()) return {};
  Terms variables = variables_of({term});
  std::erase_if(variables, [&](const Term& variable) { return !declared_variables_.contains(variable); });
  return variables;
}

void SmtLibTerms::forget_since(std::size_t mark) {
  for (; declared_.size() > mark; declared_.pop_back()) {
    const auto& [table, name] = declared_.back();
    if (table == Table::Functions) {
      functions_[name].pop_back();
      expansions_ = TermMap<Term>();  // The name may get another definition.
    } else {
      (table == Table::Bound ? bound_ : named_)[name].pop_back();
    }
  }
}

}  // namespace catabs
