// The part of SmtLibTerms that reads constructors, selectors, testers and `match`.
#include <fmt/core.h>

#include <algorithm>

#include "chc/build.h"
#include "chc/operators.h"
#include "front/smtlib/smtlib_builtins.h"
#include "front/smtlib/smtlib_terms.h"
#include "support/characters.h"

namespace catabs {
namespace {

[[noreturn]] void fail_ambiguous(const SmtLibSource& source, const SExpr& name) {
  source.fail(name, fmt::format("the sort of {} is ambiguous here", mention(name.text)),
              "give it with 'as', as in (as nil (List Int))");
}

[[noreturn]] void fail_member(const SmtLibSource& source, const SExpr& at, const std::string& name,
                              const char* role, Sort sort) {
  source.fail(at, fmt::format("{} is not a {} of {}", mention(name), role, to_string(sort)));
}

}  // namespace

/// Whether it is a bare constructor such as `nil`, whose sort only the context can tell.
bool SmtLibTerms::needs_hint(const SExpr& expression) const {
  if (!expression.is_symbol() || lookup(expression.text) != nullptr) return false;
  const std::vector<Member>& members = sorts_.members(expression.text);
  return members.size() > 1 || (members.size() == 1 && members.front().family->arity > 0);
}

Term SmtLibTerms::construct_value(const Call& call, const std::vector<Member>& candidates) {
  Terms args(call.arity);
  const auto hinted = std::find_if(candidates.begin(), candidates.end(), [&](const Member& member) {
    return call.hint && sorts_.is_instance(*call.hint, *member.family);
  });
  const Member* chosen = hinted != candidates.end() ? &*hinted : &candidates.front();
  Sort sort;
  if (hinted != candidates.end()) {
    sort = *call.hint;
  } else if (candidates.size() == 1 && chosen->family->arity == 0) {
    sort = sorts_.instance(*chosen->family, {}, call.name);
  } else {
    for (std::size_t i = 0; i < call.arity; ++i)
      if (!needs_hint(call.argument(i))) args[i] = term(call.argument(i), {});
    chosen = &choose_constructor(call, candidates, args);
    sort = infer_instance(call, *chosen, args);
  }
  const std::vector<Field>& fields = sort.constructors()[chosen->constructor].fields;
  for (std::size_t i = 0; i < call.arity; ++i) {
    args[i] = args[i] ? as_sort(source_, call.argument(i), args[i], fields[i].sort)
                      : term_of_sort(call.argument(i), fields[i].sort);
  }
  return construct(sort, chosen->constructor, std::move(args));
}

/// The one whose fields fit those of `args` that are not null.
const SmtLibTerms::Member& SmtLibTerms::choose_constructor(const Call& call,
                                                           const std::vector<Member>& candidates,
                                                           const Terms& args) {
  if (candidates.size() == 1) return candidates.front();
  const Member* chosen = nullptr;
  for (const Member& candidate : candidates) {
    bool fits = true;
    for (std::size_t i = 0; i < candidate.variant().fields.size(); ++i) {
      const SortFamily* family = candidate.variant().fields[i].family;
      fits = fits &&
             (!args[i] || family == nullptr || family->alias || sorts_.is_instance(args[i].sort(), *family));
    }
    if (fits && chosen != nullptr) fail_ambiguous(source_, call.name);
    if (fits) chosen = &candidate;
  }
  return chosen != nullptr ? *chosen : candidates.front();
}

Sort SmtLibTerms::infer_instance(const Call& call, const Member& constructor, const Terms& args) {
  SortBindings bindings(constructor.family->arity);
  // Recursive fields come last, and know better than a numeral whether the elements are reals.
  for (std::size_t i = constructor.variant().fields.size(); i-- > 0;)
    if (args[i]) sorts_.match(constructor.variant().fields[i], args[i].sort(), bindings);
  std::vector<Sort> arguments;
  for (const std::optional<Sort>& binding : bindings) {
    if (!binding) fail_ambiguous(source_, call.name);
    arguments.push_back(*binding);
  }
  return sorts_.instance(*constructor.family, arguments, call.name);
}

Term SmtLibTerms::select(const Call& call, const Term& subject) {
  for (const Member& member : sorts_.members(call.name.text)) {
    if (member.field && sorts_.is_instance(subject.sort(), *member.family))
      return select_field(subject, member.constructor, *member.field);
  }
  fail_member(source_, call.name, call.name.text, "selector", subject.sort());
}

std::optional<std::size_t> SmtLibTerms::constructor_of(Sort sort, const std::string& name) const {
  for (const Member& member : sorts_.members(name))
    if (!member.field && sorts_.is_instance(sort, *member.family)) return member.constructor;
  return std::nullopt;
}

Term SmtLibTerms::test(const SExpr& at, const std::string& constructor, const Term& subject) {
  const std::optional<std::size_t> index = constructor_of(subject.sort(), constructor);
  if (!index) fail_member(source_, at, constructor, "constructor", subject.sort());
  return is_constructor(subject, *index);
}

/// The constructor that the pattern asks for; nothing if it is a variable.
std::optional<std::size_t> SmtLibTerms::bind_pattern(const SExpr& pattern, const Term& subject,
                                                     Scope& scope) {
  const SExpr& name = pattern.items.empty() ? pattern : pattern[0];
  const std::optional<std::size_t> constructor = constructor_of(subject.sort(), source_.name(name));
  if (!constructor && pattern.is_list()) fail_member(source_, name, name.text, "constructor", subject.sort());
  if (!constructor) {
    scope.bind(name.text, subject);
    return std::nullopt;
  }
  const std::size_t arity = subject.sort().constructors()[*constructor].fields.size();
  if (std::max<std::size_t>(pattern.size(), 1) != arity + 1)
    source_.fail(pattern, fmt::format("{} takes {}", mention(name.text), count_arguments(arity)));
  std::unordered_set<std::string_view> seen;
  for (std::size_t f = 0; f < arity; ++f) {
    const SExpr& variable = pattern[f + 1];
    source_.expect(variable.is_symbol() && (seen.insert(variable.text).second || variable.text == "_"),
                   variable, "a new variable: patterns do not nest");
    scope.bind(variable.text, select_field(subject, *constructor, f));
  }
  return constructor;
}

Term SmtLibTerms::match(const SExpr& expression, Hint hint) {
  source_.expect(expression.size() >= 3 && !expression[2].items.empty(), expression,
                 "(match TERM ((PATTERN TERM) ...))");
  const Term subject = term(expression[1], {});
  source_.expect(subject.sort().is_datatype(), expression[1], "a value of a datatype");
  // Z3's older form lists (case PATTERN TERM) without brackets around them all.
  const bool old_form = expression[2].starts_with("case");
  source_.expect(old_form || expression.size() == 3, expression, "(match TERM ((PATTERN TERM) ...))");
  const SExpr& cases = old_form ? expression : expression[2];

  std::vector<bool> covered(subject.sort().constructors().size());
  std::vector<std::pair<std::size_t, Term>> branches;
  Hint sort;
  bool has_default = false;
  for (std::size_t i = old_form ? 2 : 0; i < cases.size(); ++i) {
    source_.expect(cases[i].size() == (old_form ? 3 : 2), cases[i], "a case: (PATTERN TERM)");
    Scope scope(*this);
    const std::optional<std::size_t> constructor = bind_pattern(cases[i][old_form ? 1 : 0], subject, scope);
    if (!sort && hint == Sort::real()) sort = hint;
    Term value = sort ? term_of_sort(cases[i].items.back(), *sort) : term(cases[i].items.back(), hint);
    sort = value.sort();
    if (has_default || (constructor && covered[*constructor])) continue;
    has_default = !constructor;
    if (constructor) covered[*constructor] = true;
    branches.emplace_back(constructor.value_or(0), std::move(value));
  }
  for (std::size_t c = 0; c < covered.size() && !has_default; ++c) {
    if (!covered[c])
      source_.fail(expression[0],
                   "this match has no case for " + mention(subject.sort().constructors()[c].name));
  }
  Term result = branches.back().second;
  for (std::size_t i = branches.size() - 1; i-- > 0;)
    result = make(Op::Ite, {is_constructor(subject, branches[i].first), branches[i].second, result});
  return result;
}

}  // namespace catabs
