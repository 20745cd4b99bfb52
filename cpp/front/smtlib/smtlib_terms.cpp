#include "front/smtlib/smtlib_terms.h"

#include <fmt/core.h>

#include <algorithm>

#include "chc/build.h"
#include "chc/operators.h"
#include "chc/simplify.h"
#include "chc/substitution.h"
#include "front/smtlib/pseudo_booleans.h"
#include "front/smtlib/recursive_functions.h"
#include "front/smtlib/smtlib_bit_vectors.h"
#include "front/smtlib/smtlib_builtins.h"
#include "front/smtlib/smtlib_strings.h"
#include "support/characters.h"
#include "support/interrupt.h"
#include "support/limits.h"

namespace catabs {
namespace {

/// The names in "((x ...) (y ...))" must differ.
void check_bindings(const SmtLibSource& source, const SExpr& list, const char* form) {
  source.expect(list.is_list(), list, "a list of bindings");
  std::unordered_set<std::string_view> seen;
  for (const SExpr& binding : list.items) {
    source.expect(binding.size() == 2, binding, form);
    if (!seen.insert(source.name(binding[0])).second)
      source.fail(binding[0], fmt::format("{} is bound twice in this list", mention(binding[0].text)));
  }
}

}  // namespace

Terms SmtLibTerms::binders(const SExpr& list) {
  check_bindings(source_, list, "(VARIABLE SORT)");
  Terms variables;
  for (const SExpr& binding : list.items)
    variables.push_back(fresh_variable(binding[0].text, sorts_.read(binding[1])));
  return variables;
}

Term SmtLibTerms::read(const SExpr& expression, const Terms& bound, std::optional<Sort> sort) {
  origins_ = TermMap<const SExpr*>();
  Scope scope(*this);
  for (const Term& variable : bound) scope.bind(variable.name(), variable);
  return sort ? term_of_sort(expression, *sort) : term(expression, {});
}

const SExpr* SmtLibTerms::origin(const Term& term) const {
  const auto found = origins_.find(term);
  return found == origins_.end() ? nullptr : found->second;
}

Term SmtLibTerms::term(const SExpr& expression, Hint hint) {
  poll_interrupt();
  if (expression.is_symbol()) {
    const Term* bound = lookup(expression.text);
    return bound != nullptr ? *bound : apply({expression, expression, 0, hint});
  }
  if (is_bit_vector_literal(expression)) return read_bit_vector_literal(source_, expression);
  if (!expression.is_list()) return literal(expression);
  source_.expect(!expression.items.empty(), expression, "a term");
  const SExpr& head = expression[0];
  if (head.is_word("let")) return let(expression, hint);
  if (head.is_word("forall") || head.is_word("exists")) return quantifier(expression);
  if (head.is_word("match")) return match(expression, hint);
  if (head.is_word("as")) return qualified(expression, expression, 0);
  if (head.starts_with("as")) return qualified(head, expression, expression.size() - 1);
  if (head.starts_with("_")) return indexed(expression);
  if (head.is_word("_") && expression.size() > 1) source_.fail_unknown(expression[1], "symbol");
  if (head.is_word("!") && expression.size() > 1) return annotated(expression, hint);
  source_.expect(head.is_symbol(), head, "the name of a function");
  return apply({head, expression, expression.size() - 1, hint});
}

Term SmtLibTerms::term_of_sort(const SExpr& expression, Sort sort) {
  return as_sort(source_, expression, term(expression, sort), sort);
}

Term SmtLibTerms::literal(const SExpr& expression) {
  if (expression.kind == SExpr::Kind::String)
    return read_string_literal(source_, expression, wide_characters_);
  source_.expect(expression.kind != SExpr::Kind::Keyword, expression, "a term");
  std::string digits = expression.text;
  const std::size_t point = digits.find('.');
  if (point == std::string::npos) return integer(mpz_class(digits, 10));
  digits.erase(point, 1);
  mpq_class value(digits + "/1" + std::string(digits.size() - point, '0'), 10);
  value.canonicalize();
  return number(value, Sort::real());
}

const Term* SmtLibTerms::lookup(const std::string& name) const {
  const auto found = bound_.find(name);
  return found == bound_.end() || found->second.empty() ? nullptr : &found->second.back();
}

Term SmtLibTerms::let(const SExpr& expression, Hint hint) {
  source_.expect(expression.size() == 3, expression, "(let ((NAME TERM) ...) TERM)");
  check_bindings(source_, expression[1], "(NAME TERM)");
  Terms values;
  for (const SExpr& binding : expression[1].items) values.push_back(term(binding[1], {}));
  Scope scope(*this);
  for (std::size_t i = 0; i < values.size(); ++i) scope.bind(expression[1][i][0].text, values[i]);
  return term(expression[2], hint);
}

Term SmtLibTerms::quantifier(const SExpr& expression) {
  source_.expect(expression.size() == 3, expression, "a quantifier, its variables and one formula");
  Terms variables = binders(expression[1]);
  Scope scope(*this);
  for (const Term& variable : variables) scope.bind(variable.name(), variable);
  Term body = term_of_sort(expression[2], Sort::boolean());
  Term result =
      quantify(expression.starts_with("forall") ? Op::Forall : Op::Exists, std::move(variables), body);
  origins_.emplace(result, &expression[0]);
  return result;
}

Term SmtLibTerms::qualified(const SExpr& qualifier, const SExpr& whole, std::size_t arity) {
  source_.expect(qualifier.size() == 3 && qualifier[1].is_symbol(), qualifier, "(as NAME SORT)");
  const Sort sort = sorts_.read(qualifier[2]);
  if (qualifier[1].text == "const" && sort.kind() == SortKind::Array && arity == 1)
    return const_array(sort, term_of_sort(whole[1], sort.arguments()[1]));
  return as_sort(source_, whole,
                 arity == 0 ? term(qualifier[1], sort) : apply({qualifier[1], whole, arity, sort}), sort);
}

Term SmtLibTerms::indexed(const SExpr& expression) {
  const SExpr& head = expression[0];
  source_.expect(head.size() >= 3, head, "(_ NAME INDEX)");
  if (is_pseudo_boolean(head[1])) {
    Terms flags;
    for (std::size_t i = 1; i < expression.size(); ++i)
      flags.push_back(term_of_sort(expression[i], Sort::boolean()));
    return pseudo_boolean(source_, head, flags);
  }
  if (is_bit_vector_function(head)) return bit_vector_call(expression);
  const bool is_tester = head[1].is_word("is");
  if (!is_tester && !head[1].is_word("divisible")) source_.fail_unknown(head[1], "symbol");
  source_.expect(head.size() == 3 && expression.size() == 2, expression, "one index and one argument");
  if (is_tester) {
    // Z3 prints the constructor with its signature.
    const SExpr& constructor = head[2].items.empty() ? head[2] : head[2][0];
    return test(constructor, source_.name(constructor), term(expression[1], {}));
  }
  source_.expect(head[2].kind == SExpr::Kind::Numeral && literal(head[2]).number() > 0, head[2],
                 "a positive number");
  return make(Op::Eq,
              {make(Op::Mod, {term_of_sort(expression[1], Sort::integer()), literal(head[2])}), integer(0)});
}

Term SmtLibTerms::apply(const Call& call) {
  const std::string& name = call.name.text;
  for (const Function& function : functions(name)) {
    if (function.symbol.arity() != call.arity) continue;
    Terms args;
    for (std::size_t i = 0; i < call.arity; ++i)
      args.push_back(term_of_sort(call.argument(i), function.symbol.sorts()[i]));
    return apply_function(call, function, std::move(args));
  }
  std::vector<Member> constructors;
  for (const Member& member : sorts_.members(name)) {
    if (member.field && call.arity == 1) return select(call, term(call.argument(0), {}));
    if (!member.field && member.arity() == call.arity) constructors.push_back(member);
  }
  if (!constructors.empty()) return construct_value(call, constructors);
  if (call.arity == 0 && (name == "true" || name == "false")) return boolean(name == "true");
  if (call.whole.is_list() && is_builtin(name)) return builtin(call);
  return undeclared(call);
}

/// The names that mean something unless the file declares them.
Term SmtLibTerms::undeclared(const Call& call) {
  const std::string& name = call.name.text;
  if (const auto found = named_.find(name);
      call.arity == 0 && found != named_.end() && !found->second.empty()) {
    if (found->second.size() > 1) source_.fail(call.name, "several terms are named " + mention(name));
    return found->second.front();
  }
  if (call.arity == 1 && name == "_size") {
    const Term value = term(call.argument(0), {});
    source_.expect(value.sort().is_datatype(), call.argument(0), "a value of a datatype");
    has_read_size_ = true;
    return catabs::call(size_function(value.sort()), {value});
  }
  if (call.arity > 0 && is_bit_vector_function(call.whole[0])) return bit_vector_call(call.whole);
  if (call.arity == 1 && name.starts_with("is-") && !sorts_.members(name.substr(3)).empty())
    return test(call.name, name.substr(3), term(call.argument(0), {}));
  // Z3 reads -1 as a number.
  if (call.arity == 0 && !call.name.quoted && name.size() > 1 && name[0] == '-' && is_digit(name[1])) {
    const SExpr digits = parse_sexprs(name.substr(1)).front();
    if (!digits.is_symbol()) return simplify(make(Op::Neg, {literal(digits)}));
  }
  fail_call(call);
}

Term SmtLibTerms::builtin(const Call& call) {
  const std::string& name = call.name.text;
  if (name == "distinct") charge(call.arity * call.arity / 2, call.name);
  source_.expect(&call.whole[0] == &call.name, call.name, "a constructor or a declared function after 'as'");
  Terms args(call.arity);
  Hint hint = name == "ite" ? call.hint : std::nullopt;
  for (const bool with_hint : {false, true}) {
    for (std::size_t i = 0; i < call.arity; ++i) {
      if (args[i] || (!with_hint && needs_hint(call.argument(i)))) continue;
      const bool in_array = i > 0 && i < 3 && (name == "select" || name == "store") && args[0] &&
                            args[0].sort().kind() == SortKind::Array;
      args[i] = term(call.argument(i), in_array ? args[0].sort().arguments()[i - 1] : hint);
      if (args[i].sort().is_datatype()) hint = args[i].sort();
    }
  }
  return apply_builtin(source_, call.whole, std::move(args));
}

Term SmtLibTerms::bit_vector_call(const SExpr& call) {
  Terms args;
  for (std::size_t i = 1; i < call.size(); ++i) args.push_back(term(call[i], {}));
  return apply_bit_vector_function(source_, call, std::move(args));
}

Term SmtLibTerms::apply_function(const Call& call, const Function& function, Terms args) {
  const Term applied = catabs::call(function.symbol, std::move(args));
  if (!function.body) return origins_.emplace(applied, &call.name).first->first;
  if (function.parameters.empty()) return function.body;
  Term& expansion = expansions_[applied];
  if (!expansion) {
    charge(function.size, call.name);
    expansion = substitute(function.body, catabs::bind(function.parameters, applied.args()));
  }
  return expansion;
}

void SmtLibTerms::charge(std::size_t copies, const SExpr& at) {
  copies_ += copies;
  if (copies_ > limits::kCopiedTerms)
    throw LimitError(source_.place(at), fmt::format("writing this out takes more terms than the limit of {}",
                                                    limits::kCopiedTerms));
}

void SmtLibTerms::fail_call(const Call& call) {
  const std::string& name = call.name.text;
  std::size_t arity = 0;
  if (!functions(name).empty()) {
    arity = functions(name).front().symbol.arity();
  } else if (!sorts_.members(name).empty()) {
    arity = sorts_.members(name).front().arity();
  } else if (lookup(name) != nullptr) {
    source_.fail(call.name, fmt::format("{} is a variable and cannot be applied", mention(name)));
  } else if (is_builtin(name) || is_bit_vector_function(call.name)) {
    source_.fail(call.name, fmt::format("{} needs arguments", mention(name)));
  } else {
    source_.fail_unknown(call.name, "symbol");
  }
  source_.fail(call.name,
               fmt::format("{} takes {}, not {}", mention(name), count_arguments(arity), call.arity));
}

}  // namespace catabs
